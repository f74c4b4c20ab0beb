import { sequence } from '@kitlib/hooks';
import { HttpError, Redirect, type RequestEvent } from '@kitlib/http';
import { cookieJarOf } from '@kitlib/http/server';
import { parseRouteId, soleParam, type Segment } from '@kitlib/router-core';
import type { RequestContext, ServerContext } from '../../core/extension.js';
import { GuardEvent, type RouteLocation } from '../guards/guard-event.js';
import { GuardRecord } from '../guards/guard-record.js';
import { loadGuards, prerenderFault } from '../guards/load-guards.js';
import { handleOf } from '../guards/run-guards.js';
import type { LoadedGuard } from '../guards/types.js';
import type { RemoteFolder } from './types.js';

const REDIRECTS: ReadonlyArray<Redirect['status']> = [301, 302, 303, 307, 308];
/** How many seconds a function that the server's own code calls waits for its guards. */
const MAX_WAIT = 30;

/** A segment with the names of its parameters. With their values, a client could spell the path of another route. */
function spelling({ texts, params }: Segment): string {
	const names = params.map(({ name, optional }) => (optional ? '' : `[${name}]`));
	return texts.map((text, index) => encodeURI(text) + (names[index] ?? '')).join('');
}

/**
 * The location that guards see for a function's folder. The client names the calling page and may lie,
 * so that page decides neither the route nor the path. The parameters have the values that the function
 * will see, so that a guard checks those.
 */
export function locationOfFolder(
	{ settings }: ServerContext,
	event: RequestEvent,
	{ route }: RemoteFolder
): RouteLocation {
	const { segments, params } = parseRouteId(route ?? '/');
	const required = segments.filter((segment) => !soleParam(segment)?.optional);
	const url = new URL(event.url.href);
	url.pathname = `${encodeURI(settings.base)}/${required.map(spelling).join('/')}`;
	const given = params.filter(({ name }) => Object.hasOwn(event.params, name));
	return {
		route: { id: route ?? null },
		url,
		params: Object.fromEntries(given.map(({ name }) => [name, event.params[name]]))
	};
}

/** What a function throws when a guard has answered with a response of its own. */
function refusalOf({ status, statusText, headers }: Response): Redirect | HttpError {
	const location = headers.get('location');
	const redirectStatus = REDIRECTS.find((one) => one === status);
	if (location && redirectStatus) return new Redirect(redirectStatus, location);
	if (status < 400) return new HttpError(403, 'Forbidden');
	return new HttpError(status, statusText || `Error: ${status}`);
}

/** Runs guards around an empty response, because the real response belongs to the code that called the function. */
async function ask(
	event: RequestEvent,
	location: RouteLocation,
	guards: LoadedGuard[]
): Promise<void> {
	const view = new GuardEvent(event, location);
	view.event.setHeaders = () => {};
	// The caller may be a query, which cannot set cookies. A guard can.
	view.event.cookies = cookieJarOf(event).cookies;
	let locals: App.Locals | undefined;
	try {
		const response = await sequence(...guards.map(handleOf))({
			event: view.event,
			resolve(handedOn) {
				locals = handedOn.locals;
				return new Response(null);
			}
		});
		if (!locals || !response.ok) throw refusalOf(response);
	} finally {
		view.deciding = false;
	}
	// A guard may have handed on a new `locals` object, but the function reads the old one.
	if (locals !== event.locals) Object.assign(event.locals, locals);
	GuardRecord.of(event).add(guards, view.read);
}

/** Ends a deadlock: through a promise in `locals`, a guard may wait for the very call that waits for the guard. */
function withinLimit(asking: Promise<void>, { route }: RouteLocation): Promise<void> {
	return new Promise((resolve, reject) => {
		const timer = setTimeout(() => {
			const advice = 'If one waits for such a function itself, move that function to $lib.';
			const fault = `A remote function did not run: the guards of ${route.id ?? 'its folder'} gave no answer in ${MAX_WAIT} seconds.`;
			reject(new Error(`${fault} ${advice}`));
		}, MAX_WAIT * 1000);
		asking.then(resolve, reject).finally(() => clearTimeout(timer));
	});
}

/**
 * Asks a folder's guards before the server's own code calls one of its functions. `event` is the
 * caller's. It rejects with the guards' refusal.
 */
export function askFolderGuards(
	{ server, staticOutput }: RequestContext,
	event: RequestEvent,
	folder: RemoteFolder
): Promise<void> {
	const location = locationOfFolder(server, event, folder);
	const record = GuardRecord.of(event);
	const asSeen: RouteLocation = { ...location, params: { ...event.params } };
	const hasOtherParams = Object.keys(asSeen.params).length > Object.keys(location.params).length;
	return record.enqueue(asSeen, async () => {
		const all = await loadGuards(server, folder.guards);
		const fault =
			staticOutput && prerenderFault('a page that calls a guarded remote function', all);
		if (fault) throw new Error(fault);
		// The function also sees the page's other parameters. They must not open the folder, and a guard
		// that checks them must not be skipped. So the guards are asked without them, and then with them.
		for (const checked of hasOtherParams ? [location, asSeen] : [location]) {
			const guards = record.undecided(all, checked);
			if (guards.length > 0) await withinLimit(ask(event, checked, guards), checked);
		}
	});
}
