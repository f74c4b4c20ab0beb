import type { HandleClientError } from '@kitlib/hooks';
import type { Params, Transport } from '@kitlib/http';
import type { RouterCore } from '@kitlib/navigation/parts';
import type { RemoteClient } from '@kitlib/remote/client';

/** The app that runs in this process or tab. The `$app/*` modules are functions of it. */
export const running: {
	router?: RouterCore;
	/** The name of the build. It is in no shared file, so that those keep their names from one build to the next. */
	version?: string;
	transport?: Transport;
	handleError?: HandleClientError;
	remote?: RemoteClient;
	/** Resolves to whether the page that was last rendered ahead of time was then shown. */
	previewShown?: Promise<boolean>;
	/** On the server, finds the route of a URL. */
	match?: (url: URL) => Promise<{ id: string; params: Params } | null>;
} = {};
