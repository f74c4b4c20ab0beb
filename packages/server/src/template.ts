import { escapeHtml } from '@kitlib/http';

/** What differs from one page to the next. */
export interface Slots {
	head: string;
	body: string;
	assets: string;
	nonce: string;
}

/** The HTML around each page, split once so that what is put in is never searched for placeholders. */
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
	const pieces = source.split(/%sveltekit\.(head|body|assets|nonce|version|env\.[^%\s]+)%/);
	const parts: Array<string | { slot: keyof Slots }> = pieces.map((piece, i) => {
		if (i % 2 === 0) return piece;
		if (piece === 'version') return escapeHtml(version);
		if (!piece.startsWith('env.')) return { slot: piece as keyof Slots };
		// As typed: apps put these in scripts as well as in attributes, and they are the operator's own.
		return Object.hasOwn(env, piece.slice(4)) ? env[piece.slice(4)]! : '';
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
