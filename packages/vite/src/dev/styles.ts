import { isCSSRequest, type EnvironmentModuleNode, type ViteDevServer } from 'vite';

/**
 * The CSS that these loaded files import, by URL, in the order in which a browser would apply it.
 * It goes into the page, which would otherwise flash unstyled until the client has started.
 */
export async function collectStyles(
	server: ViteDevServer,
	files: string[]
): Promise<Record<string, string>> {
	const { moduleGraph } = server.environments.ssr;
	const seen = new Set<EnvironmentModuleNode>();
	const sheets: EnvironmentModuleNode[] = [];

	function visit(module: EnvironmentModuleNode | undefined): void {
		if (!module || seen.has(module)) return;
		seen.add(module);
		if (!isCSSRequest(module.url)) module.importedModules.forEach(visit);
		else if (!/[?&](raw|url|inline)\b/.test(module.url)) sheets.push(module);
	}
	for (const file of files) visit(await moduleGraph.getModuleByUrl(file));

	const styles: Record<string, string> = {};
	for (const { url } of sheets) {
		const inline = url.includes('?') ? url.replace('?', '?inline&') : `${url}?inline`;
		// A stylesheet that fails here fails in the browser too, where Vite reports it.
		const css = await server.ssrLoadModule(inline).then(
			(module) => module.default,
			() => undefined
		);
		if (typeof css === 'string') styles[url] = css;
	}
	return styles;
}
