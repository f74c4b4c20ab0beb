import { applyReroute } from '@kitlib/hooks';
import { underBase, toIncoming, type RequestEvent } from '@kitlib/http';
import type { AppDescription } from './app.js';
import type { Call, Site } from './context.js';
import { showError } from './errors.js';
import { isDeciding } from './guard-event.js';
import { prerenderFault } from './guards.js';
import { decoded } from './locate.js';
import { checkModule, guardedFolder, loadGuards } from './remote-guards.js';

/** Lets remote functions run during a request. */
export function beginRemote(site: Site, call: Call, event: RequestEvent): void {
	const { app, settings } = site;
	const { prerendering } = call;
	const readKept = (path: string): ReturnType<NonNullable<typeof app.fetchFile>> =>
		app.fetchFile?.(
			underBase(decoded(path)!, settings.base)!,
			toIncoming(new Request(new URL(path, event.url)))
		);
	app.remote!.begin(event, () => ({
		describeError: (error) => showError(site, event, error),
		guards: { isDeciding, check: (caller, module) => checkModule(site, call, caller, module) },
		keep:
			prerendering &&
			((path, response) => void prerendering.dependencies.set(path, { response, routeId: null })),
		readKept: app.fetchFile && !settings.dev ? readKept : undefined
	}));
}

/** Notes on a call's event the route of the page that it says it comes from. Nothing of that route is loaded. */
export async function locateCaller(
	{ hooks, router, settings }: Site,
	event: RequestEvent
): Promise<void> {
	const full = decoded(await applyReroute(hooks.reroute, event.url, event.fetch));
	const path = full && underBase(full, settings.base);
	const match = path && !path.startsWith(`/${settings.appDir}/`) && router.match(path);
	if (!match) return;
	event.route = { id: match.route.id };
	event.params = match.params;
}

/** The remote functions of each module. One that is prerendered past a guard is an error. */
export async function describeRemotes(site: Site): Promise<AppDescription['remotes']> {
	const modules = (await site.app.remote?.describe()) ?? {};
	for (const [module, functions] of Object.entries(modules)) {
		const name = Object.keys(functions).find((one) => functions[one]!.kind === 'prerender');
		const folder = guardedFolder(site, module);
		if (!name || !folder) continue;
		const guards = await loadGuards(folder);
		const fault = prerenderFault(`the remote function ${name}`, guards, 'Make it a query');
		if (fault) throw new Error(fault);
	}
	return modules;
}
