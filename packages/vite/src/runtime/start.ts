import type { ClientApp, ClientEntryModule } from '@kitlib/server/binding';

/** The function that a page's inline script calls. */
export type StartPage = (
	target: HTMLElement,
	revive?: Parameters<ClientEntryModule['start']>[2]
) => Promise<void>;

/**
 * Joins the parts of an app that are in the file which every page shares. The result takes the
 * rest, which changes with each build. `errorPage` is given if the app has no root error page.
 */
export function createStarter(
	start: ClientEntryModule['start'],
	createRouter: ClientApp['createRouter'],
	errorPage?: unknown
): (app: ClientApp) => StartPage {
	return (app) => {
		app.createRouter = createRouter;
		if (errorPage) app.nodes[1] = async () => ({ component: errorPage });
		return (target, revive) => start(app, target, revive);
	};
}

/** Puts `start` on the global variable that the page has defined under this name. */
export function setPageStart(globalName: string, start: StartPage): void {
	Object.assign(Reflect.get(globalThis, globalName), { start });
}
