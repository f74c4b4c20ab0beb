import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createRequire } from 'node:module';
import { toPosix } from '@kitlib/adapter-kit';
import { hashText } from '@kitlib/http';
import type { RemoteModules } from '@kitlib/server';
import type { Variables } from '@kitlib/svelte/variables';
import type { ValidatedConfig } from './config/types.js';
import { readEnv, type Env } from './project/env.js';
import { scanProject, type Project } from './project/scan.js';

/** The package that stands in for `@sveltejs/kit`. */
export interface Facade {
	/** Its folder. */
	directory: string;
}

/** All that the plugins of one run of Vite know in common. */
export class Session {
	readonly root: string;
	readonly config: ValidatedConfig;
	readonly facade: Facade | undefined;
	command: 'serve' | 'build' = 'serve';
	mode = 'development';
	/** Which of a build's two runs of Vite this is. */
	buildTarget: 'server' | 'client' = 'server';
	/** For each node, whether the browser must ask for its data, once a build has found out. */
	serverLoads: boolean[] | undefined;
	/** The routes that are files alone, once a build has found out. */
	prerenderedRoutes = new Set<string>();
	/** The files of remote functions that the server has imported, by id. */
	readonly remotes = new Map<string, string>();
	/** Their functions, once a build has found out. */
	remoteFunctions: RemoteModules = {};
	/** What `src/env.js` declares, once it has been run. */
	variables: Variables = {};
	#project: Project | undefined;
	#env: Env | undefined;

	constructor(root: string, config: ValidatedConfig, facade?: Facade) {
		this.root = root;
		this.config = config;
		this.facade = facade;
	}

	/** It is read when first needed, and again after {@link forgetProject}. */
	get project(): Project {
		return (this.#project ??= scanProject(this.config, this.root));
	}

	get env(): Env {
		return (this.#env ??= readEnv(this.config.kit, this.mode));
	}

	/**
	 * The name of the variable that each page defines. Embedded apps may share a document. For any
	 * other it is the same in each build, so that browsers can keep the files that hold it.
	 */
	get globalName(): string {
		const { embedded, version, paths, appDir } = this.config.kit;
		const identity = embedded ? version.name : `${paths.assets} ${paths.base} ${appDir}`;
		return `__sveltekit_${this.command === 'serve' ? 'dev' : hashText(identity).slice(0, 7)}`;
	}

	/** Reads the variables now, with these laid over them. */
	addVariables(more: Record<string, string> | undefined): void {
		this.#env = readEnv(this.config.kit, this.mode, more);
	}

	/** Makes this the session of the client's build, which goes on from all that the server's has found. */
	continueFrom(server: Session): void {
		Object.assign(this, server);
		this.#project = server.project;
		this.#env = server.env;
		this.buildTarget = 'client';
	}

	forgetProject(): void {
		this.#project = undefined;
	}

	/** A project file's absolute path, as an import names it. */
	path(file: string): string {
		return toPosix(resolve(this.root, file));
	}

	/** A path in the build's output. */
	output(...parts: string[]): string {
		return resolve(this.config.kit.outDir, 'output', ...parts);
	}
}

/** The folder of `@kitlib/svelte`'s built files. Under pnpm the app itself cannot resolve it. */
export const RUNTIME: string = toPosix(
	resolve(
		dirname(createRequire(fileURLToPath(import.meta.url)).resolve('@kitlib/svelte/package.json')),
		'dist'
	)
);
