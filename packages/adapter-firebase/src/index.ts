import type { Adapter } from '@kitlib/adapter-kit';
import { checkOptions } from '@kitlib/adapter-kit/options';
import { planFunction } from './cloud-function.js';
import { planContainer } from './cloud-run.js';
import { assertPublicSafe, readHosting } from './hosting.js';
import { OPTION_TYPES, type FirebaseAdapterOptions } from './options.js';

export { ConfigError, type ConfigErrorCode } from './config-error.js';
export type { FirebaseAdapterOptions };

/** Builds an app for Firebase Hosting, with its server in the function or Cloud Run service that `firebase.json` rewrites to. */
export default function adapter(options: FirebaseAdapterOptions = {}): Adapter {
	const name = '@kitlib/adapter-firebase';
	checkOptions(name, options, OPTION_TYPES);
	return {
		name,
		supports: { read: () => true, instrumentation: () => true },
		async adapt(builder) {
			const { paths, files, outDir } = builder.config.kit;
			// All checks run before any file is changed.
			const hosting = readHosting(options, paths.base);
			const server = (hosting.backend.kind === 'run' ? planContainer : planFunction)(
				hosting,
				options
			);
			assertPublicSafe(
				hosting,
				[process.cwd(), hosting.root, server.directory, outDir],
				[files.assets, files.routes, files.lib]
			);

			builder.rimraf(hosting.files);
			builder.writeClient(hosting.files);
			builder.writePrerendered(hosting.files);
			await server.write(builder);
			if (hosting.cachesAssets) return;
			const rule = {
				source: `/${builder.getAppPath()}/immutable/**`,
				headers: [{ key: 'Cache-Control', value: 'public, max-age=31536000, immutable' }]
			};
			builder.log(
				`To let browsers keep hashed assets for good, add to "hosting":\n"headers": ${JSON.stringify([rule])}`
			);
		}
	};
}
