import { posix } from 'node:path';
import { writeFile } from '@kitlib/adapter-kit';
import type { ClientEntry, ClientFiles } from '@kitlib/server';
import type { Rollup } from 'vite';
import { blockOf } from '../codegen/client.js';
import { clientBlock, VIRTUAL } from '../codegen/ids.js';
import { literal } from '../codegen/syntax.js';
import type { Session } from '../session.js';
import { importedBy, type Bundle } from './bundle.js';

/** What the server needs to know of the client's build. */
export interface ClientBuild {
	entry: ClientEntry;
	nodes: ClientFiles[];
	/** For each stylesheet that goes into pages, the server's module that has its text. */
	inlined: Map<string, string>;
}

/** A module whose default export is a stylesheet's text, with its relative URLs mended for the page. */
function inlineStyleCode(file: string, css: string): string {
	const parts = css.split(/(?<=url\(\s*["']?)(\.{1,2}\/[^"')]*)/);
	const pieces = parts.map((part, i) =>
		i % 2 ? `assets + ${literal(`/${posix.join(posix.dirname(file), part)}`)}` : literal(part)
	);
	return `export default (assets) => ${pieces.join(' + ')};\n`;
}

/** Works out each node's scripts, styles and fonts, and writes the styles that go into pages. */
export function describeClient(session: Session, client: Bundle, server: Bundle): ClientBuild {
	const { output, inlineStyleThreshold } = session.config.kit;
	const module = client.entry(output.bundleStrategy === 'split' ? 'entry/start' : 'bundle')!;
	const onServer = new Set([...server.chunks.values()].flatMap((chunk) => chunk.moduleIds));
	// A component that a load imports is drawn on the server too, so its styles cannot wait.
	const drawnByServer = (chunk: Rollup.OutputChunk): boolean =>
		!chunk.isEntry && onServer.has(chunk.facadeModuleId ?? '');

	function filesOf(file: string | undefined): ClientFiles {
		const drawn = client.closure(file, drawnByServer);
		return {
			module: file,
			scripts: client
				.closure(file)
				.map((chunk) => chunk.fileName)
				.reverse(),
			styles: importedBy(drawn, 'importedCss'),
			fonts: importedBy(drawn, 'importedAssets').filter((name) => /\.(woff2?|ttf|otf)$/.test(name))
		};
	}

	const declaresPublic = Object.values(session.variables).some(
		(config) => config.public && !config.static
	);
	const entry: ClientEntry = {
		...filesOf(module),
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
			script: client.chunks.get(module)!.code,
			style: entry.styles!.map((name) => client.text(name)).join('\n')
		};
		entry.scripts = entry.styles = [];
	}

	const byModule = new Map(
		[...client.chunks.values()].map((chunk) => [chunk.facadeModuleId, chunk.fileName])
	);
	const nodes = session.project.nodes.map((_, index) => {
		const own = filesOf(client.entry(`nodes/${index}`));
		const block = blockOf(session, index);
		if (block !== undefined) own.scripts!.push(byModule.get(`\0${clientBlock(block)}`)!);
		// The root layout is on every page, so it answers for the entry's styles.
		if (index === 0) own.styles = [...new Set([...entry.styles!, ...own.styles!])];
		return { ...own, scripts: own.scripts!.filter((name) => !entry.scripts!.includes(name)) };
	});
	const inlined = new Map<string, string>();
	for (const file of new Set(nodes.flatMap(({ styles }) => styles!))) {
		const css = client.text(file);
		if (css.length >= inlineStyleThreshold) continue;
		inlined.set(file, `styles/${inlined.size}.js`);
		writeFile(session.output('server', inlined.get(file)!), inlineStyleCode(file, css));
	}
	return { entry, nodes, inlined };
}
