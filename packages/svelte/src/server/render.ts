import type { MaybePromise } from '@kitlib/http';
import type { Rendered, RenderInput } from '@kitlib/server';
import type { Component } from 'svelte';
import { render } from 'svelte/server';
import { setPrefixes } from '../prefixes.js';
import Root from '../Root.svelte';

type Output = Awaited<ReturnType<typeof render>>;

/** Another root component, with what it needs. */
export interface RootSetup {
	Root: Component;
	view: object;
	transformError: (error: unknown) => unknown;
}

function read({ head, body, ...rest }: Output): Rendered {
	return { head, body, scriptHashes: rest.hashes?.script };
}

/** Renders a page with Svelte. With `async`, components may `await`. */
export function renderPage(
	{ levels, page, paths, csp }: RenderInput,
	async: boolean,
	setup?: RootSetup
): MaybePromise<Rendered> {
	const root = (setup?.Root ?? Root) as Component<{ view: object }>;
	const options = {
		props: { view: { levels, form: page.form, params: page.params, ...setup?.view } },
		context: new Map([['__request__', { page }]]),
		csp,
		transformError: setup?.transformError
	};
	// Async pages are rendered at the same time and share the prefixes, so they cannot each have relative ones.
	if (async) return Promise.resolve(render(root, options)).then(read);
	const before = setPrefixes(paths);
	try {
		const { head, body } = render(root, options);
		return { head, body };
	} finally {
		setPrefixes(before);
	}
}
