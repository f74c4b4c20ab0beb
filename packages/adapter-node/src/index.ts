import type { IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Adapter } from '@kitlib/adapter-kit';
import { writeFile } from '@kitlib/adapter-kit/files';
import { checkOptions } from '@kitlib/adapter-kit/options';
import { bundleServer, importAppCode, writeServedFiles } from '@kitlib/adapter-kit/bundle';
import { writeCompileCache } from './compile-cache.js';

declare global {
	// eslint-disable-next-line @typescript-eslint/no-namespace -- Apps and adapters add to these types by declaring the same namespace.
	namespace App {
		interface Platform {
			/** Node's own request. */
			req: IncomingMessage;
		}
	}
}

/** The options of the Node adapter. */
export interface NodeAdapterOptions {
	/** The folder to write to. `'build'` by default. */
	out?: string;
	/** Whether to write brotli and gzip copies of assets and prerendered pages. On by default. */
	precompress?: boolean;
	/** Goes before the name of each variable that the server reads, as in `APP_PORT`. */
	envPrefix?: string;
	/** Whether to save the server's compiled code, for a faster start on the same Node. On by default. */
	compileCache?: boolean;
}

function entryFiles(
	importApp: string,
	useCache: string,
	envPrefix: string
): Record<string, string> {
	const prefix = JSON.stringify(envPrefix);
	const handlers = `app.createHandlers(app, import.meta.dirname, ${prefix})`;
	return {
		'package.json': '{ "type": "module" }',
		'handler.js': `${importApp}

export const { handler, upgrade, shutdown } = await ${handlers};`,
		// Only this entry switches the compile cache on, because a program that imports `handler.js` may have its own.
		'index.js': `${useCache}${importApp}

export const { host, port, path, server } = await app.serve(app, () => ${handlers}, ${prefix});`
	};
}

/** Builds an app into a folder that `node build` serves. */
export default function adapter(options: NodeAdapterOptions = {}): Adapter {
	const name = '@kitlib/adapter-node';
	checkOptions(name, options, {
		out: 'string',
		precompress: 'boolean',
		envPrefix: 'string',
		compileCache: 'boolean'
	});
	const { out = 'build', precompress = true, envPrefix = '', compileCache = true } = options;
	return {
		name,
		supports: { read: () => true, instrumentation: () => true, sockets: () => true },
		async adapt(builder) {
			builder.rimraf(out);
			async function writeServer(): Promise<void> {
				await bundleServer(builder, {
					out: join(out, 'server'),
					runtime: fileURLToPath(new URL('./runtime/index.js', import.meta.url))
				});
				const useCache = compileCache ? await writeCompileCache(out) : '';
				const entries = entryFiles(importAppCode(builder, './server'), useCache, envPrefix);
				for (const [file, text] of Object.entries(entries)) writeFile(join(out, file), `${text}\n`);
			}
			await Promise.all([writeServedFiles(builder, out, precompress), writeServer()]);
		}
	};
}
