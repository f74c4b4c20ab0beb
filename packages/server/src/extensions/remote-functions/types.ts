import type { Incoming, MaybePromise, RequestEvent } from '@kitlib/http';
import type { Guard } from '../guards/types.js';

/** Where among the routes a module of remote functions is. */
export interface RemoteFolder {
	/** The folder's route id, which its guards get as `event.route.id`. It need not have a page. */
	route?: string | undefined;
	/** The guards of the folder and of those above it, outermost first. */
	guards: Guard[];
}

/** A request for a remote function. `module` is the id of the function's module. */
export interface RemoteCall<Result> {
	module: string;
	run(event: RequestEvent): Promise<Result>;
}

/** The id and kind of each remote function, by its module's id and then by its name. */
export type RemoteModules = Record<string, Record<string, { id: string; kind: string }>>;

/** Remote functions, as `createRemoteServer` of `@kitlib/remote/server` gives them. */
export interface Remote {
	begin(
		event: RequestEvent,
		services: () => {
			describeError(error: unknown): Promise<App.Error>;
			guards?: {
				check(event: RequestEvent, module: string): Promise<void> | undefined;
				isDeciding(event: RequestEvent): boolean;
			};
			keep?: (path: string, response: Response) => void;
			readKept?: (path: string) => MaybePromise<Response | undefined>;
		}
	): void;
	findCall(incoming: Incoming, url: URL): (RemoteCall<Response> & { url: URL }) | undefined;
	findForm(event: RequestEvent): RemoteCall<void> | undefined;
	seedsOf(event: RequestEvent): object | undefined;
	describe(): Promise<RemoteModules>;
	entries(): Promise<string[]>;
}
