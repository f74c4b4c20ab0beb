import { toBase64 } from '@kitlib/http/encoding';
import { escapeHtml } from '@kitlib/http/escape';
import type { CspDirectives, ServerSettings } from '../settings.js';

type Kind = 'script' | 'style';

const KEYWORD =
	/^(?:self|none|strict-dynamic|report-sample|script|allow-duplicates|inline-speculation-rules|(?:wasm-|trusted-types-)?(?:unsafe-.+|eval)|(?:nonce|sha\d{3})-.+)$/;
const DIGEST = /^(?:nonce|sha\d{3})-/;

/** Browsers ignore these in a `<meta>`, and warn of them. */
const HEADER_ONLY = ['frame-ancestors', 'report-uri', 'sandbox'];

/** The directives that govern inline elements of a kind, with what each allows. */
function governing(directives: CspDirectives, kind: Kind): Array<[string, string[]]> {
	const lists = [
		[`${kind}-src`, directives[`${kind}-src`] ?? directives['default-src']],
		[`${kind}-src-elem`, directives[`${kind}-src-elem`]]
	];
	return lists.filter((pair): pair is [string, string[]] => Array.isArray(pair[1]));
}

/** A nonce or hash would cancel `unsafe-inline`, unless `strict-dynamic` has done so already. */
function restricting(directives: CspDirectives, kind: Kind): Array<[string, string[]]> {
	return governing(directives, kind).filter(
		([, list]) =>
			!list.includes('unsafe-inline') || (kind === 'script' && list.includes('strict-dynamic'))
	);
}

/** The dev server adds styles at run time, which no nonce or hash can cover. */
function allowDevStyles(directives: CspDirectives): CspDirectives {
	const loosened = governing(directives, 'style').map(([name, list]) => [
		name,
		[...new Set([...list.filter((source) => !DIGEST.test(source)), 'unsafe-inline'])]
	]);
	return { ...directives, ...Object.fromEntries(loosened) };
}

/** Whether the settings make any policy. */
export function hasPolicy({ directives, reportOnly }: ServerSettings['csp']): boolean {
	return [directives, reportOnly].some((policy) => Object.values(policy).some(Boolean));
}

/** A random value for one page's `nonce` attributes. */
export function createNonce(): string {
	return toBase64(crypto.getRandomValues(new Uint8Array(16)));
}

/** The Content Security Policy of one page, and the inline elements that it must allow. */
export class Policy {
	readonly nonce: string;
	readonly usesHashes: boolean;
	#policies: CspDirectives[];
	#sources: Record<Kind, Set<string>> = { script: new Set(), style: new Set() };
	#hashing: Array<Promise<void>> = [];

	/** A page that is saved as a file cannot have a nonce, so it uses hashes. */
	constructor({ csp, dev }: ServerSettings, isFile: boolean) {
		this.nonce = createNonce();
		this.usesHashes = csp.mode === 'hash' || isFile;
		this.#policies = [csp.directives, csp.reportOnly].map((one) =>
			dev ? allowDevStyles(one) : one
		);
		// The template's own scripts may use the nonce, even on a page that has no other script.
		if (!this.usesHashes) this.allow('script');
	}

	/** Whether inline elements of this kind need a nonce or a hash. */
	restricts(kind: Kind): boolean {
		return this.#policies.some((directives) => restricting(directives, kind).length > 0);
	}

	/** Allows an inline element, and gives the attribute to add to it. If its text is not yet known, it gets the nonce. */
	allow(kind: Kind, text?: string): string {
		if (!this.restricts(kind)) return '';
		if (!this.usesHashes || text === undefined) {
			this.#sources[kind].add(`nonce-${this.nonce}`);
			return ` nonce="${this.nonce}"`;
		}
		// HTML parsers turn each CRLF into LF before the browser hashes the text.
		const bytes = new TextEncoder().encode(text.replace(/\r\n?/g, '\n'));
		const hashed = crypto.subtle.digest('SHA-256', bytes);
		this.#hashing.push(
			hashed.then((digest) => this.allowHash(kind, `sha256-${toBase64(new Uint8Array(digest))}`))
		);
		return '';
	}

	/** Allows an inline element by a hash that the renderer has made. */
	allowHash(kind: Kind, source: string): void {
		this.#sources[kind].add(source);
	}

	/** The values of the enforcing header and of the reporting one. Either may be empty. */
	async headers(without: string[] = []): Promise<string[]> {
		await Promise.all(this.#hashing);
		return this.#policies.map((given) => {
			const directives = { ...given };
			for (const kind of ['style', 'script'] as const) {
				const added = [...this.#sources[kind]].sort();
				for (const [name, list] of added.length > 0 ? restricting(given, kind) : []) {
					directives[name] = [...list.filter((source) => source !== 'none'), ...added];
				}
			}
			const quote = (source: string): string => (KEYWORD.test(source) ? `'${source}'` : source);
			return Object.entries(directives)
				.filter(([name, value]) => value && !without.includes(name))
				.map(([name, value]) => [name, ...(Array.isArray(value) ? value.map(quote) : [])].join(' '))
				.join('; ');
		});
	}

	/** The enforcing policy as an element, for a page that is a file. */
	async meta(): Promise<string> {
		const [content] = await this.headers(HEADER_ONLY);
		if (!content) return '';
		return `<meta http-equiv="content-security-policy" content="${escapeHtml(content).replaceAll('&#39;', "'")}">`;
	}
}
