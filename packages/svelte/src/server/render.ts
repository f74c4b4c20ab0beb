import type { MaybePromise } from '@kitlib/http';
import type { Rendered, RenderInput } from '@kitlib/server';
import { render } from 'svelte/server';
import { setPrefixes } from '../prefixes.js';
import Root from '../Root.svelte';

type Output = Awaited<ReturnType<typeof render>>;

function read({ head, body, ...rest }: Output): Rendered {
	return { head, body, scriptHashes: rest.hashes?.script };
}

/** Draws a page with Svelte. With `async`, components may `await`. */
export function renderPage(
	{ levels, page, paths, csp }: RenderInput,
	async: boolean
): MaybePromise<Rendered> {
	const options = {
		props: { view: { levels, form: page.form, params: page.params } },
		context: new Map([['__request__', { page }]]),
		csp
	};
	// Pages that wait are drawn side by side, so they cannot each have their own relative prefixes.
	if (async) return Promise.resolve(render(Root, options)).then(read);
	const before = setPrefixes(paths);
	try {
		const { head, body } = render(Root, options);
		return { head, body };
	} finally {
		setPrefixes(before);
	}
}
