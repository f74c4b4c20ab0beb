import {
	incomingOf,
	slotsOf,
	StatusError,
	statusOf,
	type Incoming,
	type MaybePromise,
	type RequestEvent
} from '@kitlib/http';
import { decodeLeniently } from '@kitlib/http/paths';
import { runStep, type Step } from '@kitlib/http/steps';
import { parseFields } from '../field-names.js';
import {
	FORM_PARAM,
	PATH_HEADER,
	payloadOf,
	prerenderedPath,
	SEARCH_HEADER,
	type FormOutcome,
	type Outcome
} from '../wire.js';
import { answerCall, readBody, reply } from './calls.js';
import { definitionOf, registerModule, type Definition, type RemoteExports } from './definition.js';
import { echoable, submitForm } from './form.js';
import { failureOf, resultOf } from './outcome.js';
import { callerAt, STATE, type RemoteServices, type RequestState, type Settings } from './state.js';

/** The options of {@link createRemoteServer}. */
export interface RemoteServerOptions extends Settings {
	/** Loads each module of remote functions, by an id that has only letters, digits, `_` and `-`. */
	modules: Record<string, () => MaybePromise<object>>;
}

/** A request that is for a remote function. */
export interface RemoteCall<Result> {
	/** The id of the function's module. The client sends it, so it may name no module. */
	module: string;
	run(event: RequestEvent): Promise<Result>;
}

/** Remote functions, as part of a server that has events and pages of its own. */
export interface RemoteServer {
	/** Lets remote functions run during a request. Its event needs the `around` of `trackEvents`. */
	begin(event: RequestEvent, services: () => RemoteServices): void;
	/** The call that a request from the browser makes, and the URL of the page that it says it comes from. It never rejects. */
	findCall(incoming: Incoming, url: URL): (RemoteCall<Response> & { url: URL }) | undefined;
	/** The form that is posted to a page without JavaScript. It throws what its handler throws. */
	findForm(event: RequestEvent): RemoteCall<void> | undefined;
	/** What a page must give the client as `seeds`. */
	seedsOf(event: RequestEvent): Record<string, Outcome> | undefined;
	/** The functions of each module. */
	describe(): Promise<Record<string, RemoteExports>>;
	/** The paths of the results to prerender. */
	entries(): Promise<string[]>;
}

/** Refuses a call from another site. A request with no `origin` header may only read, as following a link may. */
function assertOwnOrigin(incoming: Incoming, { origin }: URL): void {
	const from = incoming.header('origin');
	const site = incoming.header('sec-fetch-site') ?? 'none';
	if (
		from === null
			? incoming.method === 'GET' && (site === 'none' || site === 'same-origin')
			: from === origin
	)
		return;
	const hint = `It came from ${JSON.stringify(from)} to ${origin}. If the first is this app's address, set ORIGIN to it.`;
	throw new StatusError(
		403,
		'Cross-site remote requests are forbidden',
		`Refused a call of a remote function. ${hint}`
	);
}

function pageUrlOf(incoming: Incoming, own: URL): URL {
	const [url, pathname] = [new URL(own), incoming.header(PATH_HEADER)];
	if (pathname !== null) url.pathname = pathname;
	url.search = (pathname !== null && incoming.header(SEARCH_HEADER)) || '';
	return url;
}

/** The key that `for` was given, from the end of a form's own key. */
function itemKeyOf(text: string): unknown {
	try {
		return text ? JSON.parse(text) : undefined;
	} catch {
		throw new StatusError(400, 'Bad Request', 'The key of a remote form cannot be read.');
	}
}

/** Makes the server's side of remote functions. `createRemoteHandler` is simpler where there are no pages. */
export function createRemoteServer({ modules, ...settings }: RemoteServerOptions): RemoteServer {
	const prefix = `${settings.path}/`;
	const stateOf = (event: RequestEvent): RequestState => callerAt(event, { kind: 'remote' }).state;
	const loaded = new Map<string, object>();

	/** Loads a module, and gives its functions their ids. The id may be the client's, so an unknown one gives no exports. */
	async function load(id: string): Promise<object> {
		const known = loaded.get(id);
		if (known) return known;
		const loadModule = Object.hasOwn(modules, id) ? modules[id] : undefined;
		if (!loadModule) return {};
		const module = await loadModule();
		registerModule(module, id);
		loaded.set(id, module);
		return module;
	}

	async function find(id: string, name: string, kind?: string): Promise<Definition> {
		const module = await load(id);
		const found = Object.hasOwn(module, name) ? definitionOf(module[name as never]) : undefined;
		// A function that another module re-exports can be called only by its own module's id, so its own guards run.
		if (found?.id === `${id}/${name}` && (!kind || found.kind === kind)) return found;
		throw new StatusError(
			404,
			'Not Found',
			`There is no remote ${kind ?? 'function'} ${JSON.stringify(name)}. Is the page from an older build?`
		);
	}

	async function post(event: RequestEvent, key: string): Promise<void> {
		const [id = '', name = '', ...rest] = key.split('/');
		const definition = await find(id, name, 'form');
		const data = parseFields(await readBody(() => event.request.formData()));
		const item = itemKeyOf(rest.join('/'));
		const step: Step = { kind: 'remote', type: 'form.post', id: definition.id, name };
		const caller = callerAt(event, step);
		const outcome = await runStep(event, step, () =>
			submitForm(definition, caller, item === undefined ? data : { id: item, ...data })
		);
		const posted: FormOutcome = outcome.issues
			? { ...outcome, input: echoable(data) as FormOutcome['input'] }
			: outcome;
		caller.state.posted = { ...posted, key };
		caller.state.seeds.set(key, () => resultOf(caller.state, posted, name));
		// The page that follows must not show what was read before the change.
		caller.state.cache.clear();
	}

	const all = (): Promise<Array<[string, object]>> =>
		Promise.all(Object.keys(modules).map(async (id) => [id, await load(id)]));

	return {
		begin(event, services) {
			let state: RequestState | undefined;
			const make = (): RequestState => ({
				...settings,
				...services(),
				cache: new Map(),
				seeds: new Map(),
				forms: new Map()
			});
			slotsOf(event).set(STATE, () => {
				state ??= make();
				return state;
			});
		},
		findCall(incoming, url) {
			if (!url.pathname.startsWith(prefix)) return;
			const [module = '', name = '', inPath = '-'] = url.pathname
				.slice(prefix.length)
				.split('/')
				.map(decodeLeniently);
			const payload = inPath === '-' ? (url.searchParams.get('payload') ?? '') : inPath;
			async function run(event: RequestEvent): Promise<Response> {
				try {
					assertOwnOrigin(incoming, url);
					return await answerCall(event, await find(module, name), payload);
				} catch (thrown) {
					return reply(await failureOf(stateOf(event), thrown), statusOf(thrown));
				}
			}
			return { module, url: pageUrlOf(incoming, url), run };
		},
		findForm(event) {
			const key =
				incomingOf(event).method === 'POST' ? event.url.searchParams.get(FORM_PARAM) : null;
			// With no value, it is a form action that happens to be named "remote".
			if (!key) return;
			const [module = ''] = key.split('/');
			return { module, run: (given) => post(given, key) };
		},
		seedsOf(event) {
			const { seeds } = stateOf(event);
			return seeds.size > 0
				? Object.fromEntries([...seeds].map(([key, outcome]) => [key, outcome()]))
				: undefined;
		},
		describe: async () =>
			Object.fromEntries((await all()).map(([id, module]) => [id, registerModule(module, id)])),
		async entries() {
			const paths = new Set<string>();
			for (const value of (await all()).flatMap(([, module]) => Object.values(module))) {
				const { kind, id, schema, inputs } = definitionOf(value) ?? {};
				if (kind !== 'prerender' || !id) continue;
				for (const input of schema ? ((await inputs?.()) ?? []) : [undefined]) {
					paths.add(prefix + prerenderedPath(id, payloadOf(input, settings.transport)));
				}
			}
			return [...paths];
		}
	};
}
