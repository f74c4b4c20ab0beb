import type { PageState } from '@kitlib/http';
import { getContext } from 'svelte';

/** The page that the server is rendering. One process renders many at once, so it is kept in Svelte's context. */
export function contextPage(): PageState {
	try {
		return getContext<{ page: PageState }>('__request__').page;
	} catch (cause) {
		const hint = 'In a load, an action or a hook, use the event.';
		throw new Error(`On the server, \`page\` can be read only while a component renders. ${hint}`, {
			cause
		});
	}
}
