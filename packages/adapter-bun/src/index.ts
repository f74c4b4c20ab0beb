import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Adapter, Builder, CompressOptions } from '@kitlib/adapter-kit';
import { writeFile } from '@kitlib/adapter-kit/files';
import { checkOptions } from '@kitlib/adapter-kit/options';
import {
	bundleModule,
	bundleServer,
	importAppCode,
	writeServedFiles
} from '@kitlib/adapter-kit/bundle';
import type { BunServer } from './runtime/bun.js';
import type { RuntimeOptions } from './runtime/settings.js';

export type { BunServer, BunWebSocket, WebSocketHandler } from './runtime/bun.js';

declare global {
	// eslint-disable-next-line @typescript-eslint/no-namespace -- Apps and adapters add to these types by declaring the same namespace.
	namespace App {
		interface Platform {
			server: BunServer;
			/** Bun's own request, which is the one that `server.upgrade` needs. */
			request: Request;
		}
	}
}

/** The options of the Bun adapter. */
export interface BunAdapterOptions {
	/** The folder to write to. `'build'` by default. */
	out?: string;
	/** Whether the server serves built assets and static files. On by default. */
	serveAssets?: boolean;
	/** Another name for `serveAssets`. */
	assets?: boolean;
	/** Whether to write brotli and gzip copies, which is the default, or just which. */
	precompress?: boolean | CompressOptions;
	/** Goes before the name of each variable that the server reads. */
	envPrefix?: string;
	/** Switches on Bun's development mode. */
	development?: boolean;
	/** Takes each request's origin from `x-forwarded-proto` and `x-forwarded-host`, unless variables name others. */
	dynamic_origin?: boolean;
	/** The default of `XFF_DEPTH`. */
	xff_depth?: number;
}

const TYPES = {
	out: 'string',
	serveAssets: 'boolean',
	assets: 'boolean',
	precompress: ['boolean', 'object'],
	envPrefix: 'string',
	development: 'boolean',
	dynamic_origin: 'boolean',
	xff_depth: 'number'
};

/** Bundles `src/polyfills.js` by itself, so that it runs before any of the app. Says whether there is one. */
async function writePolyfills({ config }: Builder, file: string): Promise<boolean> {
	const source = ['js', 'ts']
		.map((extension) => join(config.kit.files.src, `polyfills.${extension}`))
		.find(existsSync);
	if (!source) return false;
	// The file may leave its `globals` unexported.
	const footer = "if (typeof globals === 'object') Object.assign(globalThis, globals);";
	await bundleModule(source, file, { footer, conditions: ['bun'] });
	return true;
}

/** Builds an app into a folder that Bun serves. */
export default function adapter(options: BunAdapterOptions = {}): Adapter {
	const name = '@kitlib/adapter-bun';
	checkOptions(name, options, TYPES);
	const { out = 'build', precompress = true, xff_depth: xffDepth = 1 } = options;
	if (!Number.isInteger(xffDepth) || xffDepth < 1)
		throw new Error(`The option "xff_depth" of ${name} must be 1 or more.`);
	const runtimeOptions: RuntimeOptions = {
		serveAssets: options.serveAssets ?? options.assets ?? true,
		envPrefix: options.envPrefix ?? '',
		development: options.development ?? false,
		dynamicOrigin: options.dynamic_origin ?? false,
		xffDepth
	};

	return {
		name,
		supports: { read: () => true, instrumentation: () => true, sockets: () => true },
		async adapt(builder) {
			builder.rimraf(out);
			const runtime = fileURLToPath(new URL('./runtime/index.js', import.meta.url));
			// Naming the encodings switches on those that are named, and no other.
			const compress =
				typeof precompress === 'object'
					? { brotli: false, gzip: false, ...precompress }
					: precompress;
			const [polyfills] = await Promise.all([
				writePolyfills(builder, join(out, 'polyfills.js')),
				writeServedFiles(builder, out, compress),
				bundleServer(builder, { out: join(out, 'server'), runtime, conditions: ['bun'] })
			]);
			writeFile(
				join(out, 'package.json'),
				'{ "type": "module", "scripts": { "start": "bun ./index.js" } }\n'
			);
			writeFile(
				join(out, 'index.js'),
				`${polyfills ? "import './polyfills.js';\n" : ''}${importAppCode(builder, './server')}

export const server = await app.serve(app, import.meta.dirname, ${JSON.stringify(runtimeOptions)});
`
			);
		}
	};
}
