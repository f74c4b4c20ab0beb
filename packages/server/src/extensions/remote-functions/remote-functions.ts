import { toIncoming, type MaybePromise, type RequestEvent } from '@kitlib/http';
import { decodePathname, underBase } from '@kitlib/http/paths';
import type { Claim, Next, RequestContext } from '../../core/extension.js';
import type { ServerExtension } from '../../description.js';
import { isDeciding } from '../guards/guard-event.js';
import { GuardRecord } from '../guards/guard-record.js';
import { loadGuards, prerenderFault } from '../guards/load-guards.js';
import { runRecordedGuards } from '../guards/run-guards.js';
import { askFolderGuards, locationOfFolder } from './folder-guards.js';
import type { Remote, RemoteFolder } from './types.js';

/** The options of {@link remoteFunctions}. */
export interface RemoteFunctionsOptions {
	/** What `createRemoteServer` of `@kitlib/remote/server` gives. */
	remote: Remote;
	/**
	 * Gives the folder of a module of remote functions, with the guards above it. The id comes from the
	 * client, so it may be of no module. It is required so that guards are not left out by mistake.
	 */
	folderOf: (module: string) => RemoteFolder | undefined;
}

/** The extension's name. */
export const REMOTE_FUNCTIONS = 'remote functions';

/** Reads the file that a build has saved for a `prerender` function, given its encoded path. */
function readPrerendered(
	{ server, event }: RequestContext,
	encoded: string
): MaybePromise<Response | undefined> {
	const path = underBase(decodePathname(encoded), server.settings.base);
	if (path === undefined) return;
	return server.fetchFile?.(path, toIncoming(new Request(new URL(encoded, event.url))));
}

/**
 * The extension that answers remote functions, and asks the guards of their folders first. The server
 * also needs the `around` of `trackEvents` from `@kitlib/http/server`.
 */
export function remoteFunctions({ remote, folderOf }: RemoteFunctionsOptions): ServerExtension {
	/** The id of the module that each call from the browser is for. */
	const calledModules = new WeakMap<Claim, string>();
	const calledModule = ({ claim }: RequestContext): string | undefined =>
		claim && calledModules.get(claim);

	function guardedFolder(module: string): RemoteFolder | undefined {
		const folder = folderOf(module);
		return folder?.guards.length ? folder : undefined;
	}

	function servicesFor(context: RequestContext): ReturnType<Parameters<Remote['begin']>[1]> {
		const { server, staticOutput } = context;
		const hasFiles = server.fetchFile && !server.settings.dev;
		return {
			describeError: (error) => context.describeError(error),
			guards: {
				isDeciding,
				check(event, module) {
					const folder = guardedFolder(module);
					return folder && askFolderGuards(context, event, folder);
				}
			},
			keep: staticOutput && ((path, response) => staticOutput.addFile(path, response)),
			readKept: hasFiles ? (path) => readPrerendered(context, path) : undefined
		};
	}

	/** Runs `next` inside the guards of a module's folder. */
	async function insideGuards(
		context: RequestContext,
		module: string,
		next: Next
	): Promise<Response> {
		const folder = guardedFolder(module);
		if (!folder) return next();
		const guards = await loadGuards(context.server, folder.guards);
		const location = locationOfFolder(context.server, context.event, folder);
		return runRecordedGuards(context, location, guards, next);
	}

	/** Gives a form that was posted without JavaScript to its remote function, in place of the page's actions. */
	function resolvePage(context: RequestContext, next: Next): Promise<Response> {
		const form = context.route?.page && remote.findForm(context.event);
		if (!form) return next();
		const action = (event: RequestEvent): Promise<void> => form.run(event);
		return insideGuards(context, form.module, (changes) => next({ ...changes, action }));
	}

	return {
		name: REMOTE_FUNCTIONS,

		claim(incoming, url) {
			const call = remote.findCall(incoming, url);
			if (!call) return;
			const claim: Claim = {
				url: call.url,
				json: true,
				// The call checks the origin itself, and more strictly.
				checkOrigin: () => undefined,
				answer: ({ event }) => call.run(event)
			};
			calledModules.set(claim, call.module);
			return claim;
		},

		begin(context) {
			const { event } = context;
			event.isRemoteRequest = calledModule(context) !== undefined;
			// With a record, the guards of the route note that they have passed.
			GuardRecord.of(event);
			remote.begin(event, () => servicesFor(context));
		},

		// The event of a call names the page that the client says it is on. None of that page's code or guards runs.
		async beforeHandle(context) {
			const { event, server } = context;
			const match = event.isRemoteRequest && (await server.match(event));
			if (!match) return;
			event.route = { id: match.route.id };
			event.params = match.params;
		},

		resolve(context, next) {
			const module = calledModule(context);
			return module === undefined
				? resolvePage(context, next)
				: insideGuards(context, module, next);
		},

		pageGlobal: ({ event }) => ({ remote: remote.seedsOf(event) }),

		async describe(server) {
			const remotes = await remote.describe();
			for (const [module, functions] of Object.entries(remotes)) {
				const [name] = Object.entries(functions).find(([, one]) => one.kind === 'prerender') ?? [];
				const folder = guardedFolder(module);
				if (!name || !folder) continue;
				const guards = await loadGuards(server, folder.guards);
				const fault = prerenderFault(`the remote function ${name}`, guards, 'Make it a query');
				if (fault) throw new Error(fault);
			}
			return { remotes };
		},

		prerenderEntries: () => remote.entries()
	};
}
