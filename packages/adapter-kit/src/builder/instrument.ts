import { existsSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { importPath, writeFile } from '../files/index.js';
import type { InstrumentOptions } from '../types.js';

function facade(instrumentation: string, start: string, names: string[]): string {
	const lines = [
		`import ${JSON.stringify(instrumentation)};`,
		`const started = await import(${JSON.stringify(start)});`
	];
	for (const [i, name] of names.map((name) => JSON.stringify(name)).entries()) {
		lines.push(`const export${i} = started[${name}];`, `export { export${i} as ${name} };`);
	}
	return `${lines.join('\n')}\n`;
}

/** Moves an entry point aside, and puts one in its place that runs the instrumentation first. */
export function instrument(options: InstrumentOptions): void {
	const { entrypoint, instrumentation, module = { exports: ['default'] } } = options;
	const folder = dirname(entrypoint);
	const start = options.start ?? join(folder, 'start.js');
	for (const file of [entrypoint, instrumentation]) {
		if (!existsSync(file)) throw new Error(`Cannot instrument the server: ${file} does not exist.`);
	}
	renameSync(entrypoint, start);
	if (existsSync(`${entrypoint}.map`)) renameSync(`${entrypoint}.map`, `${start}.map`);
	const paths = {
		instrumentation: importPath(folder, instrumentation),
		start: importPath(folder, start)
	};
	writeFile(
		entrypoint,
		'generateText' in module
			? module.generateText(paths)
			: facade(paths.instrumentation, paths.start, module.exports)
	);
}
