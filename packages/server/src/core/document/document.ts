import { text } from '@kitlib/http';
import type { Context } from '../context.js';
import type { NodeChain } from '../routes/route-loader.js';
import { createNonce, hasPolicy, Policy } from './csp.js';
import { etagOf } from './etag.js';
import { inlinedStylesOf, styleElement } from './head.js';
import { PageFiles } from './page-files.js';
import { pagePaths } from './page-paths.js';
import { renderComponents, type PageContent } from './render.js';
import { pageScripts } from './scripts.js';

/** What every document needs, even an empty one. */
export interface Shell {
	status: number;
	csr: boolean;
	/** The page's nodes. It is absent if the document must work for every route. */
	chain?: NodeChain;
}

/** Makes the response of a page. With no `content`, it is an empty shell that the client fills. */
export async function renderDocument(
	context: Context,
	{ status, csr, chain }: Shell,
	content?: PageContent
): Promise<Response> {
	const { app, options, staticOutput } = context;
	const { settings, template } = app;
	staticOutput?.checkDocument();
	const isFile = !!staticOutput;
	const paths = pagePaths(context);
	const policy = hasPolicy(settings.csp) ? new Policy(settings, isFile) : undefined;
	const client = csr ? app.options.client : undefined;

	const rendered = content && (await renderComponents(context, content, paths, policy));
	for (const source of rendered?.scriptHashes ?? []) policy?.allowHash('script', source);

	// In dev, a page's styles are known only once the server has loaded its components.
	const styled = content?.chain ?? (settings.dev ? undefined : chain);
	const inlining = inlinedStylesOf(styled, paths);
	const inlined = inlining && (await inlining);
	const style = styleElement(app, inlined, policy);
	const links = (styled?.files ?? new PageFiles(app.options.client, [])).links({
		assets: paths.assets,
		scripts: !!client,
		isFile,
		strategy: settings.preloadStrategy,
		preload: options.preload,
		inlined: [...(inlined?.keys() ?? [])]
	});
	const scripts = client ? await pageScripts(context, client, content, paths, policy) : undefined;

	const headers: Record<string, string> = {
		'content-type': 'text/html',
		'x-sveltekit-page': 'true'
	};
	if (links.header) headers.link = links.header;
	if (policy && !isFile) {
		const [enforced, reported] = await policy.headers();
		if (enforced) headers['content-security-policy'] = enforced;
		if (reported) headers['content-security-policy-report-only'] = reported;
	}
	const policyTag = policy && isFile ? await policy.meta() : '';

	let html = template.fill({
		head: policyTag + links.tags + (rendered?.head ?? '') + style,
		body: (rendered?.body ?? '') + (scripts?.inBody ?? ''),
		assets: paths.assets,
		nonce: template.usesNonce ? (policy?.nonce ?? createNonce()) : ''
	});
	if (options.transformPageChunk)
		html = (await options.transformPageChunk({ html, done: true })) ?? '';

	if (scripts?.stream) return new Response(scripts.stream(html), { status, headers });
	html += scripts?.afterDocument ?? '';
	headers.etag = etagOf(html);
	return text(html, { status, headers });
}
