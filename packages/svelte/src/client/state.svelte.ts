import type { PageState } from '@kitlib/http';
import type { Navigation, View } from '@kitlib/navigation';

/** What components read. Each member is its own signal, so a change reruns only what read it. */
class State implements PageState {
	url: URL = $state.raw(new URL('a:'));
	params: PageState['params'] = $state.raw({});
	route: PageState['route'] = $state.raw({ id: null });
	status: number = $state.raw(-1);
	error: App.Error | null = $state.raw(null);
	data: PageState['data'] = $state.raw({});
	form: unknown = $state.raw(null);
	state: App.PageState = $state.raw({});

	levels: View['levels'] = $state.raw([]);
	navigating: Navigation | null = $state.raw(null);
	updated: boolean = $state.raw(false);
	/** Hides the `form` prop for a tick, so that inputs which show it are set again after a reset. */
	formHidden: boolean = $state.raw(false);
}

/** The browser's reactive state. */
export const state = /* @__PURE__ */ new State();

/** The same as whole values, for the stores, which tell their subscribers at once. */
export const latest: { page?: PageState; navigating: Navigation | null; updated: boolean } = {
	navigating: null,
	updated: false
};

/** Are told which member of `latest` has changed. */
export const watchers = new Set<(name: keyof typeof latest) => void>();

/** Changes one member of the state. */
export function publish<Name extends keyof typeof latest>(
	name: Name,
	value: (typeof latest)[Name]
): void {
	const before = latest[name];
	const sameMember = ([key, member]: [string, unknown]): boolean =>
		(before as PageState)[key as 'url'] === member;
	if (before === value || (name === 'page' && before && Object.entries(value!).every(sameMember)))
		return;
	latest[name] = value;
	Object.assign(state, name === 'page' ? value : { [name]: value });
	for (const watcher of [...watchers]) watcher(name);
}
