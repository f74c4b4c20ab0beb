import type { PageState } from '@kitlib/http';
import type { Navigation, View } from '@kitlib/navigation';

/** Makes each member a signal of its own, so that a change reruns only the code that read that member. */
function signals<Members extends object>(members: Members): Members {
	for (const name in members) {
		let value = $state.raw(members[name]);
		Object.defineProperty(members, name, {
			get: () => value,
			set(next) {
				value = next;
			}
		});
	}
	return members;
}

interface State extends PageState {
	levels: View['levels'];
	navigating: Navigation | null;
	updated: boolean;
	/** Hides the `form` prop for a tick, so that inputs which show it are set again after a reset. */
	formHidden: boolean;
}

/** What components read in the browser. */
export const state = /* @__PURE__ */ signals<State>({
	url: /* @__PURE__ */ new URL('a:'),
	params: {},
	route: { id: null },
	status: -1,
	error: null,
	data: {},
	form: null,
	state: {},
	levels: [],
	navigating: null,
	updated: false,
	formHidden: false
});

/** The same state without signals. `$app/stores` reads it, because a store calls its subscribers at once. */
export const latest: { page?: PageState; navigating: Navigation | null; updated: boolean } = {
	navigating: null,
	updated: false
};

/** These are called whenever a member of `latest` may have changed. */
export const watchers = new Set<() => void>();

/** Changes members of the state. */
export function publish(changes: Partial<typeof latest>): void {
	Object.assign(latest, changes);
	Object.assign(state, changes.page ?? changes);
	watchers.forEach((watcher) => watcher());
}
