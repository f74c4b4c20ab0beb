import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { toPosix } from '@kitlib/adapter-kit/files';
import { hashText } from '@kitlib/http/etag';
import type { TreeNode } from '@kitlib/router-core';
import type { Binding, Module, RemoteFunctions, Variables } from '@kitlib/server/binding';
import type { AppConfig } from './config/types.js';
import { readEnv, type Env } from './project/env.js';
import { scanProject, type Project } from './project/scan.js';

/** The package that stands in for `@sveltejs/kit`. */
export interface Facade {
	/** The absolute path of its folder. */
	directory: string;
}

/** The state that the plugins share during one run of Vite. */
export class Session {
	readonly root: string;
	readonly config: AppConfig;
	readonly binding: Binding;
	readonly facade: Facade | undefined;
	command: 'serve' | 'build' = 'serve';
	mode = 'development';
	/** Which of a build's two runs of Vite this is. */
	buildTarget: 'server' | 'client' = 'server';
	/** For each node, whether the browser must ask the server for its data. A build sets this. */
	serverLoads: boolean[] | undefined;
	/** The ids of the routes that are wholly prerendered. A build sets this after it has built the server. */
	prerenderedRoutes = new Set<string>();
	/** The files of remote functions that the server has imported, by id. */
	readonly remotes = new Map<string, string>();
	/** The functions in each of those files, by the same ids. A build sets this. */
	remoteFunctions: Record<string, RemoteFunctions> = {};
	/** What `src/env.js` declares, once it has been run. */
	variables: Variables = {};
	#project: Project | undefined;
	#env: Env | undefined;
	readonly #resolved = new Map<string, string>();

	constructor(root: string, config: AppConfig, binding: Binding, facade?: Facade) {
		this.root = root;
		this.config = config;
		this.binding = binding;
		this.facade = facade;
	}

	/** The app's files. They are scanned when first needed, and again after {@link forgetProject}. */
	get project(): Project {
		this.#project ??= scanProject(this.config, this.root);
		return this.#project;
	}

	get env(): Env {
		this.#env ??= readEnv(this.config.kit, this.mode);
		return this.#env;
	}

	/**
	 * The name of the global variable that each page defines. It is the same in each build, so that
	 * browsers can keep their cached files. Only embedded apps, which may share a document, get a new one.
	 */
	get globalName(): string {
		const { embedded, version, paths, appDir } = this.config.kit;
		const identity = embedded ? version.name : `${paths.assets} ${paths.base} ${appDir}`;
		return `__sveltekit_${this.command === 'serve' ? 'dev' : hashText(identity).slice(0, 7)}`;
	}

	/** Reads the environment variables now, and overrides them with these. */
	addVariables(more: Record<string, string> | undefined): void {
		this.#env = readEnv(this.config.kit, this.mode, more);
	}

	/** Makes this the session of the client's build, with everything that the server's build has found out. */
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

	/** The layout, page or error page of this index. */
	node(index: number): TreeNode {
		const node = this.project.nodes[index];
		if (!node) throw new Error(`The app has no layout or page with the index ${index}.`);
		return node;
	}

	/**
	 * Turns an entry point of the binding or of this package into the file that its `exports` names.
	 * Under pnpm, the app itself cannot resolve those packages. Any other specifier stays as it is.
	 */
	readonly resolve = (specifier: string): string => {
		const { name, directory } = this.binding.package;
		const isBinding = specifier.startsWith(`${name}/`);
		if (!isBinding && !specifier.startsWith('@kitlib/vite/')) return specifier;
		const from = isBinding ? join(directory, 'package.json') : import.meta.url;
		const file = this.#resolved.get(specifier) ?? toPosix(createRequire(from).resolve(specifier));
		this.#resolved.set(specifier, file);
		return file;
	};

	/** The absolute path of a module of the binding or of the app. */
	fileOf(module: Module<unknown>): string {
		return this.resolve(module.specifier);
	}

	/** A path in the build's output. */
	output(...parts: string[]): string {
		return resolve(this.config.kit.outDir, 'output', ...parts);
	}
}
