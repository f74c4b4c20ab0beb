import { join } from 'node:path';
import { writeFile } from '@kitlib/adapter-kit/files';
import type { AnyRecord } from '@kitlib/http';
import type { Wrangler } from './wrangler.js';

/** The type of each kind of binding, by where the config lists them. */
const KINDS: Record<string, string> = {
	assets: 'Fetcher',
	kv_namespaces: 'KVNamespace',
	d1_databases: 'D1Database',
	r2_buckets: 'R2Bucket',
	'queues.producers': 'Queue',
	'durable_objects.bindings': 'DurableObjectNamespace',
	services: 'Fetcher',
	workflows: 'Workflow',
	vectorize: 'Vectorize',
	hyperdrive: 'Hyperdrive',
	ai: 'Ai',
	browser: 'Fetcher',
	images: 'ImagesBinding',
	mtls_certificates: 'Fetcher',
	analytics_engine_datasets: 'AnalyticsEngineDataset',
	dispatch_namespaces: 'DispatchNamespace',
	send_email: 'SendEmail',
	ratelimits: 'RateLimit',
	secrets_store_secrets: 'SecretsStoreSecret',
	version_metadata: 'WorkerVersionMetadata'
};

/** Writes the types of `App.Platform` for a config's bindings, and gives the file. */
export function writeTypes({ config }: Wrangler, outDir: string): string {
	const bindings = Object.entries(KINDS).flatMap(([place, type]) => {
		const listed: AnyRecord[] = [
			place.split('.').reduce((within, key) => within?.[key], config) ?? []
		].flat();
		return listed.map((one) => [one.binding ?? one.name, `Cloudflare.${type}`]);
	});
	const variables = Object.entries(config.vars ?? {}).map(([name, value]) => [
		name,
		typeof value === 'object' ? 'unknown' : typeof value
	]);
	const members = [...bindings, ...variables]
		.filter(([name]) => name)
		.map(([name, type]) => `\t\t\t${JSON.stringify(name)}: ${type};\n`);
	const file = join(outDir, 'types', 'cf-platform.d.ts');
	writeFile(
		file,
		`// Generated from the wrangler config. Changes here are lost.
import type { Cloudflare } from '@kitlib/adapter-cloudflare';

declare global {
	namespace App {
		/** The bindings. Declare this interface again to add secrets to it. */
		interface Env {
${members.join('')}		}
		interface Platform {
			env: Env;
			ctx: Cloudflare.ExecutionContext;
			caches: Cloudflare.CacheStorage;
			cf?: Cloudflare.IncomingRequestCfProperties;
		}
	}
}
`
	);
	return file;
}
