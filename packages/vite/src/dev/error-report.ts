import { existsSync } from 'node:fs';
import { SourceMap, type SourceMapping, type SourceMapPayload } from 'node:module';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { isWithin, readText } from '@kitlib/adapter-kit/files';
import type { ViteDevServer } from 'vite';
import { localPath } from '../project/local-path.js';
import type { Session } from '../session.js';

interface Place {
	file: string;
	/** Both count from 1. */
	line: number;
	column: number;
}

/** How many lines are shown before and after the line of the error. */
const CONTEXT = 2;

/** The places in a stack trace, innermost first. V8 writes `at name (place)`, and other engines `name@place`. */
function placesIn(stack: unknown): Place[] {
	const frames = `${stack}`.matchAll(
		/^(?:\s+at (?:async )?(?:[^(\n/]*\()?|[^\s@]*@(?=http))(.+):(\d+):(\d+)\)?$/gm
	);
	return [...frames].flatMap(([, file, line, column]) => {
		if (!file) return [];
		return {
			file: file.startsWith('file:') ? fileURLToPath(file) : file,
			line: Number(line),
			column: Number(column)
		};
	});
}

function isAppFile({ root }: Session, file: string): boolean {
	return (
		isWithin(file, root) && !file.slice(root.length).includes('node_modules') && existsSync(file)
	);
}

function report(session: Session, message: string, { file, line, column }: Place): string {
	const first = Math.max(line - CONTEXT, 1);
	const lines = readText(file)
		.split(/\r?\n/)
		.slice(first - 1, line + CONTEXT);
	const shown = lines.map(
		(text, i) =>
			`${first + i === line ? '>' : ' '} ${`${first + i}`.padStart(4)} | ${text.slice(0, 200)}`
	);
	return [message, `${localPath(session, file)}:${line}:${column}`, ...shown].join('\n');
}

/** Describes an error on the server with the lines of the app's source that it came from, if there are any. */
export function describeServerError(session: Session, error: unknown): string | undefined {
	if (!(error instanceof Error)) return;
	// The error of a file that does not compile has its place in `loc`.
	const { id, loc } = error as { id?: string; loc?: Partial<Place> };
	const compiled = loc?.line
		? [{ file: loc.file ?? id ?? '', line: loc.line, column: (loc.column ?? 0) + 1 }]
		: [];
	const place = [...compiled, ...placesIn(error.stack)].find(({ file }) =>
		isAppFile(session, file)
	);
	return place && report(session, stripVTControlCharacters(error.message), place);
}

/** The same for an error in the browser, whose stack has the URLs of compiled modules. */
export async function describeBrowserError(
	session: Session,
	{ environments: { client } }: ViteDevServer,
	{ message, stack }: { message: string; stack: string }
): Promise<string | undefined> {
	for (const { file, line, column } of placesIn(stack).slice(0, 50)) {
		const path = URL.parse(file)?.pathname.slice(session.config.kit.paths.base.length);
		const module = path ? client.moduleGraph.urlToModuleMap.get(decodeURI(path)) : undefined;
		if (!module?.file || !isAppFile(session, module.file)) continue;
		const map = module.transformResult?.map;
		const entry: Partial<SourceMapping> = map?.mappings
			? new SourceMap(map as SourceMapPayload).findEntry(line - 1, column - 1)
			: {};
		const { originalLine = line - 1, originalColumn = column - 1 } = entry;
		const at = { line: originalLine + 1, column: originalColumn + 1 };
		return report(session, stripVTControlCharacters(`${message}`), { file: module.file, ...at });
	}
}

/** The last error is remembered for this many paths. */
const KEPT = 100;

/**
 * Prints errors with their source lines. An error page asks for that text over Vite's socket, so
 * source code is never part of the page's response.
 */
export function createErrorReporter(
	session: Session,
	server: ViteDevServer
): { note(path: string, error: unknown): void; forget(path: string): void } {
	const latest = new Map<string, string>();
	const { hot } = server.environments.client;
	hot.on('kitlib:fault', async ({ path, error }, client) => {
		const text = error
			? await describeBrowserError(session, server, error).catch(() => {})
			: latest.get(path);
		if (text && error) console.error('%s', `In the browser: ${text}`);
		if (text) client.send('kitlib:fault', { path, text });
	});
	return {
		forget: (path) => void latest.delete(path),
		note(path, error) {
			const text = describeServerError(session, error);
			if (!text) return;
			console.error('%s', text);
			latest.set(path, text);
			const [oldest] = latest.keys();
			if (oldest !== undefined && latest.size > KEPT) latest.delete(oldest);
		}
	};
}
