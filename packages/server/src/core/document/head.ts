import type { AppState } from '../context.js';
import type { NodeChain } from '../routes/route-loader.js';
import type { Policy } from './csp.js';
import type { PagePaths } from './page-paths.js';

async function inlineStyles(chain: NodeChain, paths: PagePaths): Promise<Map<string, string>> {
	const styles = new Map<string, string>();
	for (const node of chain.nodes) {
		for (const [file, css] of Object.entries((await node?.inlineStyles?.()) ?? {})) {
			styles.set(file, typeof css === 'string' ? css : css(paths.assets, paths.base));
		}
	}
	return styles;
}

/** The CSS to put in the page, by file. Most pages have none, and get no promise to wait for. */
export function inlinedStylesOf(
	chain: NodeChain | undefined,
	paths: PagePaths
): Promise<Map<string, string>> | undefined {
	return chain?.nodes.some((node) => node?.inlineStyles) ? inlineStyles(chain, paths) : undefined;
}

/** The `<style>` element of a page, or an empty string if no CSS is inlined. */
export function styleElement(
	{ options, settings }: AppState,
	inlined: Map<string, string> | undefined,
	policy: Policy | undefined
): string {
	const css = [options.client?.inline?.style ?? [], ...(inlined?.values() ?? [])]
		.flat()
		.join('\n')
		.replace(/<(?=\/style)/gi, '\\3C ');
	if (!css) return '';
	return `<style${settings.dev ? ' data-sveltekit' : ''}${policy?.allow('style', css) ?? ''}>${css}</style>`;
}
