import { join, relative, resolve } from 'node:path';
import type { Builder } from '@kitlib/adapter-kit';
import { writeFile } from '@kitlib/adapter-kit/files';
import { productionDependencies } from '@kitlib/adapter-kit/bundle';
import { hostingTarget, type Hosting } from './hosting.js';
import type { FirebaseAdapterOptions } from './options.js';
import { assertOurs, writeServerFolder } from './server-folder.js';

const NODE = 24;

const DOCKERFILE = `FROM node:${NODE}-slim
ENV NODE_ENV=production
WORKDIR /app
COPY package.json ./
RUN npm install --omit=dev --no-audit --no-fund
COPY . ./
USER node
CMD ["node", "index.js"]
`;

/** Quotes a word for a shell, if it needs quoting. */
function quoted(word: string): string {
	return /^[\w./:-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** Checks the config of the Cloud Run service, and returns its folder and a function that writes it. */
export function planContainer(
	hosting: Hosting,
	options: FirebaseAdapterOptions
): { directory: string; write(builder: Builder): Promise<void> } {
	const { id, region = 'us-central1' } = hosting.backend;
	const directory = resolve(options.cloudRunBuildDir ?? join(hosting.root, '.cloudrun', id));
	assertOurs(directory, "adapter({ cloudRunBuildDir: 'build/server' })");

	async function write(builder: Builder): Promise<void> {
		// Local and workspace packages cannot be installed in the container, so they are bundled.
		const installable = Object.entries(productionDependencies()).filter(
			([, version]) => !/^(file:|link:|workspace:|catalog:|\*$|[./])/.test(version)
		);
		const dependencies = Object.fromEntries(installable);
		const server = await writeServerFolder(
			builder,
			{ directory, runtime: 'container', node: NODE, external: Object.keys(dependencies) },
			options
		);
		const manifest = {
			name: id,
			private: true,
			type: 'module',
			scripts: { start: 'node index.js' },
			dependencies
		};
		writeFile(join(directory, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
		writeFile(join(directory, 'Dockerfile'), DOCKERFILE);
		writeFile(
			join(directory, 'index.js'),
			`import * as app from ${JSON.stringify(server)};

await app.serveContainer(app, import.meta.dirname, ${options.packCookies ?? true});
`
		);
		builder.log(
			'Deploy with:\n' +
				`gcloud run deploy ${id} --source ${quoted(relative('.', directory))} --region ${quoted(region)} --allow-unauthenticated\n` +
				`firebase deploy --only ${quoted(hostingTarget(hosting))}`
		);
	}
	return { directory, write };
}
