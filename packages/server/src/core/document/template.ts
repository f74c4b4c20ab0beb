import { escapeHtml } from '@kitlib/http/escape';

/** What differs from one page to the next. */
export interface Slots {
	head: string;
	body: string;
	assets: string;
	nonce: string;
}

/** The HTML around each page. It is split once, so a page's own content is never searched for placeholders. */
export interface Template {
	usesNonce: boolean;
	fill(slots: Slots): string;
}

/** Prepares a template. The version and the public variables are the same on every page. */
export function compileTemplate(
	source: string,
	version: string,
	env: Record<string, string>
): Template {
	const variables = new Map(Object.entries(env));
	const pieces = source.split(/%sveltekit\.(head|body|assets|nonce|version|env\.[^%\s]+)%/);
	const parts: Array<string | { slot: keyof Slots }> = pieces.map((piece, i) => {
		if (i % 2 === 0) return piece;
		if (piece === 'version') return escapeHtml(version);
		if (!piece.startsWith('env.')) return { slot: piece as keyof Slots };
		// Variables are not escaped. Apps put them in scripts as well as in attributes, and no visitor can set them.
		return variables.get(piece.slice('env.'.length)) ?? '';
	});
	return {
		usesNonce: source.includes('%sveltekit.nonce%'),
		fill(slots) {
			let html = '';
			for (const part of parts) html += typeof part === 'string' ? part : slots[part.slot];
			return html;
		}
	};
}

/** The HTML for an error that no error page can show. */
export function fillErrorTemplate(source: string, status: number, message: string): string {
	return source.replace(/%sveltekit\.(status|error\.message)%/g, (_, name) =>
		name === 'status' ? `${status}` : escapeHtml(`${message}`)
	);
}
