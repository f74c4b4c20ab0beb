import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { MaybePromise } from '@kitlib/http';
import { writeFile } from '../files/index.js';
import type { Adapter } from '../types.js';
import { CONTRACT_APP, INSTRUMENTED_ROUTE, READING_ROUTE } from './app.js';
import { buildWith } from './build.js';
import {
	checkInstrumentation,
	checkRead,
	CHECKS,
	CONTRACT_ENV,
	type RunningApp
} from './checks.js';
import { RESPONSE_CHECKS } from './response-checks.js';

/** The running server that {@link ContractOptions.start} returns. */
export interface Started {
	/** Such as `http://127.0.0.1:3000`. */
	origin: string;
	stop(): MaybePromise<unknown>;
}

/** The adapter to test, and how to start its output. */
export interface ContractOptions {
	adapter: Adapter;
	/** Starts what the adapter wrote for the app in `directory`, with these variables set. */
	start(app: { directory: string; env: Record<string, string> }): MaybePromise<Started>;
	/** The app's base path. `'/base'` by default. */
	base?: string;
	/** More files for the app, such as the platform's config. */
	files?: Record<string, string>;
	/** Where the app's folder is made. Vite and `@kitlib/all` must resolve from it. `.cache` by default. */
	parent?: string;
}

/** The functions of a test runner, such as those of Vitest or `node:test`. */
export interface TestRunner {
	test(name: string, run: () => Promise<void>): unknown;
	beforeAll(run: () => Promise<void>): unknown;
	afterAll(run: () => Promise<void>): unknown;
}

/** How long, in milliseconds, one request may take. Emulators are slow to start a function. */
const REQUEST_TIMEOUT = 60_000;

/**
 * Registers the tests that every adapter must pass. They build a small app with the adapter, which
 * changes the working directory for that time, so run them in a process and not in a thread.
 */
export function testAdapter(
	options: ContractOptions,
	{ test, beforeAll, afterAll }: TestRunner
): void {
	const { adapter, base = '/base', parent = '.cache' } = options;
	const reads = !!adapter.supports?.read?.({ config: {}, route: { id: '/read' } });
	const instruments = !!adapter.supports?.instrumentation?.();
	let directory: string | undefined;
	let started: Started | undefined;

	beforeAll(async () => {
		mkdirSync(parent, { recursive: true });
		directory = mkdtempSync(resolve(parent, 'contract-'));
		const files = {
			...CONTRACT_APP,
			...(reads && READING_ROUTE),
			...(instruments && INSTRUMENTED_ROUTE),
			...options.files
		};
		for (const [name, text] of Object.entries(files)) writeFile(join(directory, name), text);
		await buildWith(adapter, directory, base);
		started = await options.start({ directory, env: { ...CONTRACT_ENV } });
	});

	afterAll(async () => {
		await started?.stop();
		if (directory) rmSync(directory, { recursive: true, force: true, maxRetries: 3 });
	});

	const checks = {
		...CHECKS,
		...RESPONSE_CHECKS,
		...(reads && { 'reads imported files': checkRead }),
		...(instruments && { 'runs the instrumentation before the app': checkInstrumentation })
	};
	for (const [name, check] of Object.entries<(app: RunningApp) => Promise<void>>(checks)) {
		test(`${adapter.name} ${name}`, () => {
			if (!started) throw new Error('The app did not start, so it cannot be checked.');
			const { origin } = started;
			const root = origin + base;
			const request: RunningApp['request'] = (path, init) =>
				fetch(root + path, {
					redirect: 'manual',
					signal: AbortSignal.timeout(REQUEST_TIMEOUT),
					...init
				});
			return check({ origin, root, request });
		});
	}
}
