import type { AnyRecord, MaybePromise } from '@kitlib/http';
import type { BuildOptions } from 'esbuild';

/** The options of the Firebase adapter. */
export interface FirebaseAdapterOptions {
	/** `'firebase.json'` by default. The paths inside it start at its own folder. */
	firebaseJsonPath?: string;
	/** The `site` or `target` of the Hosting config, if there are several. */
	target?: string;
	/** The `source`, `glob` or `regex` of the rewrite that leads to the app. By default it is `**`, or the pattern for the base path. */
	sourceRewriteMatch?: string;
	/** The `codebase` that has the function, if there are several and the adapter cannot tell which. */
	codebase?: string;
	/** The options of `onRequest`, such as `region`, `memory`, `minInstances` and `secrets`. */
	functionOptions?: AnyRecord;
	/** For a Cloud Run rewrite, the folder to write. `.cloudrun/SERVICE` beside `firebase.json` by default. */
	cloudRunBuildDir?: string;
	/** Whether the app's cookies travel inside `__session`, the one cookie that Hosting passes on. On by default. */
	packCookies?: boolean;
	/** Gets the esbuild options for bundling the server, and returns the options to use. */
	esbuildBuildOptions?: (options: BuildOptions) => MaybePromise<BuildOptions>;
	/** An older name for `firebaseJsonPath`. */
	firebaseJson?: string;
	/** An older name for `target`. */
	hostingSite?: string;
}

/** The `typeof` of each option. */
export const OPTION_TYPES: Record<keyof FirebaseAdapterOptions, string> = {
	firebaseJsonPath: 'string',
	target: 'string',
	sourceRewriteMatch: 'string',
	codebase: 'string',
	functionOptions: 'object',
	cloudRunBuildDir: 'string',
	packCookies: 'boolean',
	esbuildBuildOptions: 'function',
	firebaseJson: 'string',
	hostingSite: 'string'
};
