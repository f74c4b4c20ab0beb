import { sequence } from '@kitlib/hooks';
import { HttpError, Redirect, type RequestEvent } from '@kitlib/http';
import { cookieJarOf } from '@kitlib/http/server';
import { parseRouteId, soleParam, type Segment } from '@kitlib/router-core';
import type { Call, Exchange, Site } from './context.js';
import { GuardEvent, type Place } from './guard-event.js';
import { GuardRecord } from './guard-record.js';
import {
	handleOf,
	loadGuard,
	prerenderFault,
	runGuards,
	type Guarded,
	type LoadedGuard
} from './guards.js';
import type { RemoteFolder } from './remote-types.js';

const REDIRECTS = [301, 302, 303, 307, 308];
/** How many seconds a function that the server's own code calls waits for its guards. */
const MAX_WAIT = 30;

/** The folder of a module of remote functions, if it has guards. */
export function guardedFolder({ app }: Site, module: string): RemoteFolder | undefined {
	const all = app.remoteGuards ?? {};
	const listed = Object.hasOwn(all, module) ? all[module] : undefined;
	const folder = app.remoteFolder?.(module) ?? { guards: listed ?? [] };
	return folder.guards.length > 0 ? folder : undefined;
}

/** Loads the guards of a folder. */
export function loadGuards({ guards }: RemoteFolder): Promise<LoadedGuard[]> {
	return Promise.all(guards.map(loadGuard));
}

/** A segment with the names of its parameters. With their values, a client could spell the path of another route. */
function spelling({ texts, params }: Segment): string {
	const names = params.map(({ name, optional }) => (optional ? '' : `[${name}]`));
	return texts.map((text, index) => encodeURI(text) + (names[index] ?? '')).join('');
}

/**
 * A function's folder as a place. The client names the calling page, so that page chooses neither the route nor the
 * path. The parameters have the values that the function will see, so that a guard judges those.
 */
export function placeOfFolder(site: Site, event: RequestEvent, { route }: RemoteFolder): Place {
	const { segments, params } = parseRouteId(route ?? '/');
	const required = segments.filter((segment) => !soleParam(segment)?.optional);
	const url = new URL(event.url.href);
	url.pathname = `${encodeURI(site.settings.base)}/${required.map(spelling).join('/')}`;
	const given = params.filter(({ name }) => Object.hasOwn(event.params, name));
	return {
		route: { id: (route ?? null) as Place['route']['id'] },
		url,
		params: Object.fromEntries(given.map(({ name }) => [name, event.params[name]]))
	};
}

/** Runs guards around a request's answer, and notes it if they pass, for the functions that the answer calls. */
export async function runRecordedGuards(
	exchange: Exchange,
	place: Place,
	guarded: Guarded
): Promise<Response> {
	const { setHeaders } = exchange.event;
	const record = GuardRecord.of(exchange.event);
	const guards = record.undecided(guarded.guards, place);
	const view = new GuardEvent(exchange.event, place);
	// A header can be set only once.
	const isRepeat = guards.some((guard) => record.has(guard));
	if (isRepeat) view.event.setHeaders = () => {};

	function finish(inner: Exchange): Exchange {
		const event = view.finish(inner.event);
		if (isRepeat) event.setHeaders = setHeaders;
		return { ...inner, event };
	}

	try {
		return await runGuards(
			{ ...exchange, event: view.event },
			{
				guards,
				toPage: guarded.toPage,
				pass(inner) {
					record.add(guards, view.read);
					return guarded.pass(finish(inner));
				},
				refuse(inner, guard, thrown) {
					const refused = finish(inner);
					return guarded.refuse?.(refused, guard, thrown);
				}
			}
		);
	} finally {
		view.deciding = false;
	}
}

/** What a function throws when a guard has answered with a response of its own. */
function refusalOf(response: Response): Redirect | HttpError {
	const { status, statusText, headers } = response;
	const location = headers.get('location');
	if (location && REDIRECTS.includes(status))
		return new Redirect(status as Redirect['status'], location);
	if (status < 400) return new HttpError(403, 'Forbidden');
	return new HttpError(status, statusText || `Error: ${status}`);
}

/** Runs guards around an empty response, because the real one belongs to whatever called the function. */
async function ask(event: RequestEvent, place: Place, guards: LoadedGuard[]): Promise<void> {
	const view = new GuardEvent(event, place);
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
	// A guard may have handed on new `locals`, and the function will look in the old.
	if (locals !== event.locals) Object.assign(event.locals, locals);
	GuardRecord.of(event).add(guards, view.read);
}

/** A guard may be waiting for the very call that waits for it, through a promise in `locals`. */
function withinLimit(asking: Promise<void>, { route }: Place): Promise<void> {
	return new Promise((resolve, reject) => {
		const timer = setTimeout(() => {
			const advice = 'If one waits for such a function itself, move that function to $lib.';
			const fault = `A remote function did not run: the guards of ${route.id ?? 'its folder'} gave no answer in ${MAX_WAIT} seconds.`;
			reject(new Error(`${fault} ${advice}`));
		}, MAX_WAIT * 1000);
		asking.then(resolve, reject).finally(() => clearTimeout(timer));
	});
}

/** Asks a module's guards before the server's own code calls one of its functions. It rejects with their refusal. */
export function checkModule(
	site: Site,
	call: Call,
	event: RequestEvent,
	module: string
): Promise<void> | undefined {
	const folder = guardedFolder(site, module);
	if (!folder) return;
	const place = placeOfFolder(site, event, folder);
	const record = GuardRecord.of(event);
	const asSeen: Place = { ...place, params: { ...event.params } };
	const hasOtherParams = Object.keys(asSeen.params).length > Object.keys(place.params).length;
	return record.inTurn(asSeen, async () => {
		const all = await loadGuards(folder);
		const fault =
			call.prerendering && prerenderFault('a page that calls a guarded remote function', all);
		if (fault) throw new Error(fault);
		// The function also sees the page's other parameters. They must not open the folder, and a guard
		// that judges them must not be passed by, so it is asked without them and with them.
		for (const judged of hasOtherParams ? [place, asSeen] : [place]) {
			const guards = record.undecided(all, judged);
			if (guards.length > 0) await withinLimit(ask(event, judged, guards), judged);
		}
	});
}
