import { isResponse, mediaTypeOf } from '@kitlib/http';
import { decodeLeniently } from '@kitlib/http/paths';
import { bufferedBody } from '@kitlib/http/responses';
import { findLinks } from './links.js';
import { Output } from './output.js';
import { react } from './reactions.js';
import type { Answer, Prerendered, PrerenderOptions } from './types.js';

/** What {@link prerender} wrote, and which routes it reached. */
export interface PrerenderReport {
	prerendered: Prerendered;
	routes: Set<string>;
}

interface Visit {
	url: URL;
	/** Decoded. */
	path: string;
	referrer: string | null;
	/** The route whose `entries` gave this path. */
	generatedFromId?: string;
}

/** How many answers may wait for an earlier one, or to be saved. */
const AHEAD = 64;

class Crawl {
	readonly output: Output;
	readonly routes = new Set<string>();
	#options: PrerenderOptions;
	#origin: string;
	#base: string;
	#queue: Visit[] = [];
	#seen = new Set<string>();
	#ids = new Map<string, Set<string>>();
	/** For each page, the hashes that links to it have, and the pages that those links are on. */
	#hashes = new Map<string, Map<string, Set<string>>>();

	constructor(options: PrerenderOptions) {
		this.#options = options;
		this.#origin = new URL(options.origin ?? 'http://sveltekit-prerender').origin;
		this.#base = options.base ?? '';
		this.output = new Output(options.out, this.#base);
	}

	async run(): Promise<void> {
		const { entries = ['/'], concurrency = 1, requiredRoutes = [] } = this.#options;
		for (const entry of entries) {
			const { path, routeId } =
				typeof entry === 'string' ? { path: entry, routeId: undefined } : entry;
			const url = new URL(this.#origin);
			url.pathname = (this.#base + path).replace(/%(?![\da-f]{2})/gi, '%25');
			this.#enqueue(url, null, routeId);
		}

		// In the order asked, so that the result is the same in every run.
		const asked: Array<[Visit, Promise<Answer | undefined>]> = [];
		let [next, rendering] = [0, 0];
		const askMore = (): void => {
			while (
				rendering < concurrency &&
				asked.length < concurrency + AHEAD &&
				next < this.#queue.length
			) {
				const visit = this.#queue[next++]!;
				const answer = this.#ask(visit);
				rendering += 1;
				asked.push([visit, answer]);
				// The app goes on with the next page while this one is saved and searched.
				answer.then(
					() => ((rendering -= 1), askMore()),
					() => {}
				);
			}
		};
		try {
			for (askMore(); asked.length > 0; askMore()) {
				const [visit, answer] = asked[0]!;
				await this.#take(visit, await answer);
				asked.shift();
				this.#options.onProgress?.(next - asked.length, this.#queue.length);
			}
		} finally {
			next = Infinity;
		}

		this.#checkHashes();
		const routes = requiredRoutes.filter((id) => !this.routes.has(id));
		if (routes.length === 0) return;
		const message =
			`These routes are marked as prerenderable, but no entry or link leads to them: ${routes.join(', ')}. ` +
			"Link to them, export `entries` from them, or set their prerender option to 'auto' or false.";
		react(this.#options, 'handleUnseenRoutes', { routes, message });
	}

	#enqueue(given: URL, referrer: string | null, generatedFromId?: string): void {
		const { isFile, maxPages = 1_000_000 } = this.#options;
		const path = decodeLeniently(given.pathname);
		if (given.origin !== this.#origin || this.#seen.has(path)) return;
		this.#seen.add(path);
		if (this.#inBase(path) && isFile?.(path.slice(this.#base.length))) return;
		if (this.#queue.length === maxPages)
			throw new Error(`Prerendering found more than ${maxPages} URLs, the last on ${referrer}.`);
		this.#queue.push({
			url: new URL(this.#origin + given.pathname),
			path,
			referrer,
			generatedFromId
		});
	}

	#inBase(path: string): boolean {
		return `${path}/`.startsWith(`${this.#base}/`);
	}

	#follow(href: string, from: URL, referrer: string): URL | undefined {
		const url = URL.parse(href, from);
		if (!url) {
			const message = `Invalid URL ${href} (linked from ${referrer})`;
			return void react(this.#options, 'handleInvalidUrl', { href, referrer, message });
		}
		this.#enqueue(url, referrer);
		return url.origin === this.#origin ? url : undefined;
	}

	async #ask({ url, path }: Visit): Promise<Answer | undefined> {
		const given = this.#inBase(path) ? await this.#options.respond(new Request(url)) : undefined;
		return isResponse(given) ? { response: given } : (given ?? undefined);
	}

	async #take(visit: Visit, answer: Answer | undefined): Promise<void> {
		const { path, referrer, generatedFromId } = visit;
		if (!this.#inBase(path)) return this.#httpError(404, path, referrer, 'linked');
		if (!answer) return;

		const matchedId = answer.routeId;
		if (generatedFromId && matchedId && matchedId !== generatedFromId) {
			const message = `The entries of ${generatedFromId} gave ${path}, which belongs to ${matchedId}.`;
			react(this.#options, 'handleEntryGeneratorMismatch', {
				generatedFromId,
				entry: path,
				matchedId,
				message
			});
		}
		const body = await this.#save('pages', visit, answer);
		for (const [encoded, dependency] of answer.dependencies ?? []) {
			const fetched = {
				url: new URL(this.#origin + encoded),
				path: decodeLeniently(encoded),
				referrer: path
			};
			await this.#save('dependencies', fetched, dependency);
		}
		const html = mediaTypeOf(answer.response.headers.get('content-type')) === 'text/html';
		if (body && html && this.#options.crawl !== false)
			this.#crawl(visit, typeof body === 'string' ? body : new TextDecoder().decode(body));
	}

	async #save(
		folder: 'pages' | 'dependencies',
		{ url, path, referrer }: Visit,
		{ response, routeId }: Answer
	): Promise<string | Uint8Array | undefined> {
		const { status, headers } = response;
		const body = bufferedBody(response) ?? new Uint8Array(await response.arrayBuffer());
		const location = headers.get('location');
		// Only a final slash is wrong. The page itself is saved under the right path.
		const normalized = headers.has('x-sveltekit-normalize');
		if (routeId && !normalized) this.routes.add(routeId);

		if (status >= 300 && status < 400 && location) {
			const target = this.#follow(location, url, path);
			const shown =
				target && !/^[a-z]+:/i.test(location) ? target.href.slice(this.#origin.length) : location;
			if (!normalized) this.output.saveRedirect(folder, path, status, shown);
		} else if (status === 200) {
			this.output.save(
				folder,
				path,
				headers.get('content-type') ?? 'application/octet-stream',
				body
			);
			return body;
		} else if (status >= 300)
			this.#httpError(status, path, referrer, folder === 'pages' ? 'linked' : 'fetched');
	}

	#httpError(
		status: number,
		path: string,
		referrer: string | null,
		referenceType: 'linked' | 'fetched'
	): void {
		const outside = this.#inBase(path) ? '' : ` does not begin with the base path ${this.#base}`;
		const message = `${status} ${path}${outside}${referrer ? ` (${referenceType} from ${referrer})` : ''}`;
		react(this.#options, 'handleHttpError', { status, path, referrer, referenceType, message });
	}

	#crawl({ url, path }: Visit, html: string): void {
		const { base, hrefs, ids } = findLinks(html);
		this.#ids.set(path, ids);
		const from = base !== undefined && URL.canParse(base, url) ? new URL(base, url) : url;
		for (const href of hrefs) {
			const target = this.#follow(href, from, path);
			const id = target && decodeLeniently(target.hash.slice(1)).split(':~:')[0];
			if (!id || id === 'top') continue;
			const page = decodeLeniently(target.pathname);
			const hashes = this.#hashes.get(page) ?? new Map<string, Set<string>>();
			this.#hashes.set(page, hashes.set(id, (hashes.get(id) ?? new Set<string>()).add(path)));
		}
	}

	#checkHashes(): void {
		for (const [path, hashes] of this.#hashes) {
			const ids = this.#ids.get(path);
			for (const [id, from] of hashes) {
				if (!ids || ids.has(id) || ids.has(encodeURIComponent(id))) continue;
				const referrers = [...from];
				const message = `${referrers.join(', ')} links to ${path}#${id}, but no element there has id="${id}".`;
				react(this.#options, 'handleMissingId', { path, id, referrers, message });
			}
		}
	}
}

/** Renders the entries and all that they link to, each URL once, and writes the answers to files. */
export async function prerender(options: PrerenderOptions): Promise<PrerenderReport> {
	const crawl = new Crawl(options);
	await crawl.run();
	return { prerendered: crawl.output.prerendered, routes: crawl.routes };
}
