import { isResponse, mediaTypeOf } from '@kitlib/http';
import { decodeLeniently } from '@kitlib/http/paths';
import { bufferedBody } from '@kitlib/http/responses';
import { FragmentLinks } from './fragment-links.js';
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
	/** The URL's path, decoded. */
	path: string;
	referrer: string | null;
	/** The route whose `entries` gave this path. */
	generatedFromId?: string;
}

/** How many finished responses may wait to be saved before rendering pauses. */
const MAX_UNSAVED = 64;

class Crawl {
	readonly output: Output;
	readonly routes = new Set<string>();
	#options: PrerenderOptions;
	#origin: string;
	#base: string;
	#queue: Visit[] = [];
	#seen = new Set<string>();
	#fragments = new FragmentLinks();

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

		await this.#visitAll(concurrency);

		for (const { path, id, referrers } of this.#fragments.broken()) {
			const message = `${referrers.join(', ')} links to ${path}#${id}, but no element there has id="${id}".`;
			react(this.#options, 'handleMissingId', { path, id, referrers, message });
		}
		const routes = requiredRoutes.filter((id) => !this.routes.has(id));
		if (routes.length === 0) return;
		const message =
			`These routes are marked as prerenderable, but no entry or link leads to them: ${routes.join(', ')}. ` +
			"Link to them, export `entries` from them, or set their prerender option to 'auto' or false.";
		react(this.#options, 'handleUnseenRoutes', { routes, message });
	}

	/** Renders the queued URLs, and those that their pages add to the queue, until none is left. */
	async #visitAll(concurrency: number): Promise<void> {
		// Responses are saved in the order of their requests, so that the result is the same in every run.
		const unsaved: Array<[Visit, Promise<Answer | undefined>]> = [];
		let next = 0;
		let rendering = 0;
		let stopped = false;

		const startMore = (): void => {
			while (!stopped && rendering < concurrency && unsaved.length < concurrency + MAX_UNSAVED) {
				const visit = this.#queue[next];
				if (!visit) return;
				next += 1;
				rendering += 1;
				const answer = this.#render(visit);
				unsaved.push([visit, answer]);
				// The app renders the next page while this one is saved and searched for links.
				answer.then(
					() => {
						rendering -= 1;
						startMore();
					},
					// The loop below throws this error when it reaches this visit.
					() => {}
				);
			}
		};

		try {
			startMore();
			while (unsaved[0]) {
				const [visit, answer] = unsaved[0];
				await this.#saveAndCrawl(visit, await answer);
				unsaved.shift();
				this.#options.onProgress?.(next - unsaved.length, this.#queue.length);
				startMore();
			}
		} finally {
			stopped = true;
		}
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

	async #render({ url, path }: Visit): Promise<Answer | undefined> {
		const given = this.#inBase(path) ? await this.#options.respond(new Request(url)) : undefined;
		return isResponse(given) ? { response: given } : (given ?? undefined);
	}

	async #saveAndCrawl(visit: Visit, answer: Answer | undefined): Promise<void> {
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
		// This redirect only corrects a trailing slash, so it gets no file. The page is saved under the right path.
		const normalized = headers.has('x-sveltekit-normalize');
		if (routeId && !normalized) this.routes.add(routeId);

		if (status >= 300 && status < 400 && location) {
			const target = this.#follow(location, url, path);
			const destination =
				target && !/^[a-z]+:/i.test(location) ? target.href.slice(this.#origin.length) : location;
			if (!normalized) this.output.saveRedirect(folder, path, status, destination);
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
		this.#fragments.addPage(path, ids);
		const from = base !== undefined && URL.canParse(base, url) ? new URL(base, url) : url;
		for (const href of hrefs) {
			const target = this.#follow(href, from, path);
			if (target) this.#fragments.addLink(path, target);
		}
	}
}

/** Renders the entries and every page that they link to, each URL once, and writes the responses to files. */
export async function prerender(options: PrerenderOptions): Promise<PrerenderReport> {
	const crawl = new Crawl(options);
	await crawl.run();
	return { prerendered: crawl.output.prerendered, routes: crawl.routes };
}
