import { posix } from 'node:path';
import { writeFile } from '@kitlib/adapter-kit/files';
import type { ClientEntry, ClientFiles } from '@kitlib/server';
import type { Rollup } from 'vite';
import { blockOf } from '../codegen/client.js';
import { CLIENT_ENTRY, clientBlock, VIRTUAL } from '../codegen/ids.js';
import { literal } from '../codegen/syntax.js';
import type { Session } from '../session.js';
import { importedBy, type Bundle } from './bundle.js';

/** The browser's files of the entry or of a node. The default error page has no `module` of its own. */
type BuiltFiles = ClientFiles & { scripts: string[]; styles: string[] };

/** What the server needs to know of the client's build. */
export interface ClientBuild {
	entry: ClientEntry & BuiltFiles & { module: string };
	nodes: BuiltFiles[];
	/** For each stylesheet that goes into pages, the server's module that has its text. */
	inlined: Map<string, string>;
}

/** A module whose default export is a stylesheet's text, with its relative URLs rewritten to work inside the page. */
function inlineStyleCode(file: string, css: string): string {
	const parts = css.split(/(?<=url\(\s*["']?)(\.{1,2}\/[^"')]*)/);
	const pieces = parts.map((part, i) =>
		i % 2 ? `assets + ${literal(`/${posix.join(posix.dirname(file), part)}`)}` : literal(part)
	);
	return `export default (assets) => ${pieces.join(' + ')};\n`;
}

function missingChunk(id: string): Error {
	return new Error(
		`The client's build has no file for ${id}. A plugin may have changed its inputs or chunks.`
	);
}

/** Works out each node's scripts, styles and fonts, and writes the styles that go into pages. */
export function describeClient(session: Session, client: Bundle, server: Bundle): ClientBuild {
	const { output, inlineStyleThreshold } = session.config.kit;
	const start = client.chunks.get(
		client.entry(output.bundleStrategy === 'split' ? 'entry/start' : 'bundle') ?? ''
	);
	if (!start) throw missingChunk(CLIENT_ENTRY);
	const onServer = new Set([...server.chunks.values()].flatMap((chunk) => chunk.moduleIds));
	// A component that a load imports is rendered on the server too, so the page needs its styles from the start.
	const isRenderedOnServer = (chunk: Rollup.OutputChunk): boolean =>
		!chunk.isEntry && onServer.has(chunk.facadeModuleId ?? '');

	function filesOf(file: string | undefined): BuiltFiles {
		const rendered = client.closure(file, isRenderedOnServer);
		return {
			module: file,
			scripts: client
				.closure(file)
				.map((chunk) => chunk.fileName)
				.reverse(),
			styles: importedBy(rendered, 'importedCss'),
			fonts: importedBy(rendered, 'importedAssets').filter((name) =>
				/\.(woff2?|ttf|otf)$/.test(name)
			)
		};
	}

	const declaresPublic = Object.values(session.variables).some(
		(config) => config.public && !config.static
	);
	const entry: ClientBuild['entry'] = {
		...filesOf(start.fileName),
		module: start.fileName,
		global: session.globalName,
		usesEnv:
			client.uses(`${VIRTUAL}env/dynamic/public`) ||
			(declaresPublic && client.uses(`${VIRTUAL}app/env/public`))
	};
	if (output.bundleStrategy !== 'split') {
		entry.styles = [...client.assets.keys()].filter((name) => /\/style\.[^/]+\.css$/.test(name));
	}
	if (output.bundleStrategy === 'inline') {
		entry.inline = {
			script: start.code,
			style: entry.styles.map((name) => client.text(name)).join('\n')
		};
		entry.scripts = [];
		entry.styles = [];
	}

	const byModule = new Map(
		[...client.chunks.values()].map((chunk) => [chunk.facadeModuleId, chunk.fileName])
	);
	const nodes = session.project.nodes.map((_, index) => {
		const own = filesOf(client.entry(`nodes/${index}`));
		const block = blockOf(session, index);
		if (block !== undefined) {
			const file = byModule.get(`\0${clientBlock(block)}`);
			if (!file) throw missingChunk(clientBlock(block));
			own.scripts.push(file);
		}
		// The root layout is on every page, so it also lists the entry's styles.
		if (index === 0) own.styles = [...new Set([...entry.styles, ...own.styles])];
		return { ...own, scripts: own.scripts.filter((name) => !entry.scripts.includes(name)) };
	});
	const inlined = new Map<string, string>();
	for (const file of new Set(nodes.flatMap(({ styles }) => styles))) {
		const css = client.text(file);
		if (css.length >= inlineStyleThreshold) continue;
		const module = `styles/${inlined.size}.js`;
		inlined.set(file, module);
		writeFile(session.output('server', module), inlineStyleCode(file, css));
	}
	return { entry, nodes, inlined };
}
