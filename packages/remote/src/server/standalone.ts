import { describeError, type HandleServerError } from '@kitlib/hooks';
import { DEFAULT_BODY_LIMIT, toIncoming } from '@kitlib/http';
import { plainResponse } from '@kitlib/http/responses';
import { createEvent, finishResponse, trackEvents } from '@kitlib/http/server';
import { joinArounds, type Around } from '@kitlib/http/steps';
import { createRemoteServer, type RemoteServerOptions } from './server.js';

/** The options of {@link createRemoteHandler}. */
export interface RemoteHandlerOptions extends RemoteServerOptions {
	handleError?: HandleServerError;
	/** The largest body in bytes. 512 KiB by default. */
	bodyLimit?: number;
	/** Runs around each call, to trace it for example. */
	around?: Around;
}

/** Makes a function that answers calls of remote functions in any server, and gives nothing for other requests. */
export function createRemoteHandler({
	handleError,
	bodyLimit = DEFAULT_BODY_LIMIT,
	around,
	...options
}: RemoteHandlerOptions): (request: Request, locals?: App.Locals) => Promise<Response | undefined> {
	const server = createRemoteServer(options);
	return async (request, locals) => {
		const incoming = toIncoming(request, bodyLimit);
		const call = server.findCall(incoming, new URL(request.url));
		if (!call) return;
		const event = createEvent(incoming, {
			url: call.url,
			locals,
			around: joinArounds(around, await trackEvents())
		});
		event.isRemoteRequest = true;
		server.begin(event, () => ({
			describeError: (error) => describeError(error, event, handleError)
		}));
		return plainResponse(finishResponse(event, await call.run(event)));
	};
}
