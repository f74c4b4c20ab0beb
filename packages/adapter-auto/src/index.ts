import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type { Adapter } from '@kitlib/adapter-kit';
import { installCommand } from './install-command.js';

const name = '@kitlib/adapter-auto';

/** Each platform's name, its adapter, and a test for its build environment. The first that passes is used. */
const PLATFORMS: Array<[string, string, (env: NodeJS.ProcessEnv) => unknown]> = [
	['Vercel', 'vercel', (env) => env.VERCEL],
	['Netlify', 'netlify', (env) => env.NETLIFY],
	['Cloudflare Pages', 'cloudflare', (env) => env.CF_PAGES],
	['Cloudflare Workers Builds', 'cloudflare', (env) => env.WORKERS_CI],
	[
		'Firebase App Hosting',
		'node',
		(env) => env.X_GOOGLE_TARGET_PLATFORM === 'fah' || env.FIREBASE_APP_HOSTING
	],
	['Google Cloud Run', 'node', (env) => env.GCP_BUILDPACKS || env.X_GOOGLE_TARGET_PLATFORM]
];

/** An adapter that only prints a message. It claims every feature, so that no other error hides the message. */
function messageOnly(adapt: Adapter['adapt']): Adapter {
	return {
		name,
		adapt,
		supports: {
			read: () => true,
			instrumentation: () => true,
			jobs: () => true,
			sockets: () => true
		}
	};
}

/** The adapter of the platform that this build runs on. */
export default function adapter(): Adapter {
	const [platform, kind] = PLATFORMS.find(([, , runsHere]) => runsHere(process.env)) ?? [];
	if (!platform) {
		return messageOnly(({ log }) =>
			log.warn(
				'No platform was found, so nothing was written for deploying. `vite preview` runs this build.\n' +
					`Build on ${PLATFORMS.map(([known]) => known).join(', ')}, or name an adapter in the config.\n` +
					`For a server of your own: ${installCommand('@kitlib/adapter-node')}`
			)
		);
	}

	const wanted = `@kitlib/adapter-${kind}`;
	// The adapter is loaded now, and not after the build, because it may bring Vite plugins.
	const require = createRequire(resolve('package.json'));
	try {
		require.resolve(wanted);
	} catch {
		return messageOnly(() => {
			throw new Error(
				`This build runs on ${platform}, which needs ${wanted}. Add it and build again:\n\n    ${installCommand(wanted)}\n`
			);
		});
	}
	const chosen: Adapter = require(wanted).default();
	return { ...chosen, name: `${chosen.name}, for ${platform}` };
}
