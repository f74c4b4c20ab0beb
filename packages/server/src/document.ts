import { runStep, scriptLiteral, text, type AnyRecord } from '@kitlib/http';
import { recordedScript, type Recorded, type Serializer } from '@kitlib/load/server';
import type { Rendered } from './app.js';
import { bootScript, chunkScript } from './boot-script.js';
import type { Exchange, Failure } from './context.js';
import { createNonce, hasPolicy, Policy } from './csp.js';
import { showError } from './errors.js';
import { etagOf } from './etag.js';
import { PageFiles } from './page-files.js';
import { pagePaths, type PagePaths } from './page-paths.js';
import type { PagePlan } from './plans.js';
import { resolvedRoute } from './route-module.js';
import { textStream } from './text-stream.js';

/** What one level's loads gave. */
export interface LevelData {
	data: AnyRecord | null;
	/** The server load's part, as an expression for a `WireData`. */
	wire: string;
}

/** All that a page is drawn from. */
export interface PageContent {
	plan: PagePlan;
	/** For each of the plan's nodes. The list may be shorter. */
	levels: LevelData[];
	status: number;
	error?: App.Error;
	form?: unknown;
	serializer: Serializer;
	fetched: Recorded[];
}

/** A level of a page's plan that could not be drawn. */
export class RenderFailure implements Failure {
	level: number;
	error: unknown;

	constructor(level: number, error: unknown) {
		this.level = level;
		this.error = error;
	}
}

async function draw(
	exchange: Exchange,
	content: PageContent,
	paths: PagePaths,
	policy?: Policy
): Promise<Rendered> {
	const { site, event } = exchange;
	const { plan, status, error = null, form = null } = content;
	const components = (plan.components ??= await Promise.all(
		plan.nodes.map((node) => node?.component?.())
	));
	const { render } = site.app;
	if (!render) throw new Error('This server has pages, but was given no `render` function.');
	if (components.at(-1) === undefined) {
		throw new Error(`Missing +page.svelte component for route ${event.route.id}`);
	}

	let data: AnyRecord = {};
	const levels: Array<{ component: unknown; data: AnyRecord }> = [];
	for (const [i, component] of components.entries()) {
		data = { ...data, ...content.levels[i]?.data };
		if (component !== undefined) levels.push({ component, data });
	}
	const { url, params, route } = event;
	const page = { url, params, route, status, error, data, form, state: {} };
	const csp = !policy?.restricts('script')
		? {}
		: policy.usesHashes
			? { hash: true }
			: { nonce: policy.nonce };
	const describeError = (thrown: unknown): Promise<App.Error> => showError(site, event, thrown);
	const rendered = await runStep(event, { kind: 'render' }, () =>
		render({ levels, page, paths, csp, describeError })
	);
	if (!rendered.failure) return rendered;
	const drawn = components.flatMap((component, i) => (component === undefined ? [] : i));
	throw new RenderFailure(drawn[rendered.failure.level]!, rendered.failure.error);
}

async function inlineStyles(plan: PagePlan, paths: PagePaths): Promise<Map<string, string>> {
	const styles = new Map<string, string>();
	for (const node of plan.nodes) {
		for (const [file, css] of Object.entries((await node?.inlineStyles?.()) ?? {})) {
			styles.set(file, typeof css === 'string' ? css : css(paths.assets, paths.base));
		}
	}
	return styles;
}

async function hydrationOf({ site, event }: Exchange, content: PageContent): Promise<string> {
	const { plan, levels, status, error, form, serializer } = content;
	// `join` would copy the data, which may be large.
	const data = levels.reduce((list, { wire }) => (list ? `${list},${wire}` : wire), '');
	let fields =
		`nodes:${JSON.stringify(plan.indexes)},data:[${data}],` +
		`route:${scriptLiteral(event.route.id)},params:${scriptLiteral(event.params)}`;
	if (status !== 200) fields += `,status:${status}`;
	if (error) fields += `,error:${serializer.write(error, 'The error')}`;
	if (form != null)
		fields += `,form:${serializer.write(form, `Data returned from action inside ${event.route.id}`)}`;
	if (site.settings.routerResolution === 'server') {
		const route = site.app.routes.find(({ id }) => id === event.route.id);
		fields += `,resolved:${scriptLiteral(await resolvedRoute(site, route, event.params))}`;
	}
	return `{${fields}}`;
}

/** What a document needs to know even when it is an empty shell. */
export interface Shell {
	status: number;
	csr: boolean;
	/** Absent if the shell must work for every route. */
	plan?: PagePlan;
}

/** Makes the response of a page. With no `content` it is an empty shell that the client fills. */
export async function renderDocument(
	exchange: Exchange,
	{ status, csr, plan }: Shell,
	content?: PageContent
): Promise<Response> {
	const { site, call, options } = exchange;
	const { settings, template, app } = site;
	const prerendering = !!call.prerendering;
	if (prerendering && template.usesNonce) {
		throw new Error(
			'A prerendered page cannot have a nonce. Remove %sveltekit.nonce% from app.html.'
		);
	}
	const paths = pagePaths(exchange);
	const policy = hasPolicy(settings.csp) ? new Policy(settings, prerendering) : undefined;
	const client = csr ? app.client : undefined;
	const script = (code: string): string =>
		`<script${policy?.allow('script', code) ?? ''}>${code}</script>`;

	const rendered = content && (await draw(exchange, content, paths, policy));
	for (const source of rendered?.scriptHashes ?? []) policy?.allowHash('script', source);

	// In dev, a page's styles are known only once the server has loaded its components.
	const styled = content?.plan ?? (settings.dev ? undefined : plan);
	const inlined = styled?.nodes.some((node) => node?.inlineStyles)
		? await inlineStyles(styled, paths)
		: undefined;
	const links = (styled?.files ?? new PageFiles(app.client, [])).links({
		assets: paths.assets,
		scripts: !!client,
		prerendering,
		strategy: settings.preloadStrategy,
		preload: options.preload,
		inlined: [...(inlined?.keys() ?? [])]
	});
	const css = [app.client?.inline?.style ?? [], ...(inlined?.values() ?? [])]
		.flat()
		.join('\n')
		.replace(/<(?=\/style)/gi, '\\3C ');
	const style =
		css &&
		`<style${settings.dev ? ' data-sveltekit' : ''}${policy?.allow('style', css) ?? ''}>${css}</style>`;

	let body = rendered?.body ?? '';
	const hydration = client && content ? await hydrationOf(exchange, content) : undefined;
	let chunks = client && content?.serializer.streams ? content.serializer.chunks() : undefined;
	if (client) {
		const filterHeaders = options.filterSerializedResponseHeaders;
		for (const one of content?.fetched ?? [])
			body += recordedScript(one, { filterHeaders, prerendering });
		body += script(bootScript(exchange, client, paths, hydration, !!chunks));
	}
	let tail = '';
	if (chunks && prerendering) {
		for await (const chunk of chunks) tail += `${script(chunkScript(client!, chunk))}\n`;
		chunks = undefined;
	}
	const chunkAttribute = chunks && policy ? policy.allow('script') : '';

	const headers: Record<string, string> = {
		'content-type': 'text/html',
		'x-sveltekit-page': 'true'
	};
	if (links.header) headers.link = links.header;
	if (policy && !prerendering) {
		const [enforced, reported] = await policy.headers();
		if (enforced) headers['content-security-policy'] = enforced;
		if (reported) headers['content-security-policy-report-only'] = reported;
	}

	let html = template.fill({
		head:
			(policy && prerendering ? await policy.meta() : '') +
			links.tags +
			(rendered?.head ?? '') +
			style,
		body,
		assets: paths.assets,
		nonce: template.usesNonce ? (policy?.nonce ?? createNonce()) : ''
	});
	if (options.transformPageChunk)
		html = (await options.transformPageChunk({ html, done: true })) ?? '';

	if (chunks) {
		const stream = textStream(
			`${html}\n`,
			chunks,
			(chunk) => `<script${chunkAttribute}>${chunkScript(client!, chunk)}</script>\n`
		);
		return new Response(stream, { status, headers });
	}
	html += tail;
	headers.etag = etagOf(html);
	return text(html, { status, headers });
}
