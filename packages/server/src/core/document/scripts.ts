import { scriptLiteral } from '@kitlib/http/escape';
import { recordedScript, type Chunk } from '@kitlib/load/server';
import { resolvedRoute } from '../answers/route-module.js';
import type { Context } from '../context.js';
import { textStream } from '../response/text-stream.js';
import { bootScript, chunkScript } from './boot-script.js';
import type { Policy } from './csp.js';
import type { PagePaths } from './page-paths.js';
import type { PageContent } from './render.js';
import type { ClientEntry } from './types.js';

/** The scripts of a page that starts the client. */
export interface PageScripts {
	/** They go after the rendered HTML: the fetched responses, and the script that starts the client. */
	inBody: string;
	/** They go after the document, on a page that cannot stream: the values of the promises in its data. */
	afterDocument: string;
	/** Makes a body that sends the document, and then a script for each promise in its data as it settles. */
	stream?: (html: string) => ReadableStream<Uint8Array>;
}

/** What the client needs to take over a rendered page, as a JavaScript expression for a `Hydration`. */
async function hydrationOf({ app, event }: Context, content: PageContent): Promise<string> {
	const { chain, levels, status, error, form, serializer } = content;
	// `join` would copy the data, which may be large.
	const data = levels.reduce((list, { wire }) => (list ? `${list},${wire}` : wire), '');
	let fields =
		`nodes:${JSON.stringify(chain.indexes)},data:[${data}],` +
		`route:${scriptLiteral(event.route.id)},params:${scriptLiteral(event.params)}`;
	if (status !== 200) fields += `,status:${status}`;
	if (error) fields += `,error:${serializer.write(error, 'The error')}`;
	if (form != null)
		fields += `,form:${serializer.write(form, `Data returned from action inside ${event.route.id}`)}`;
	if (app.settings.routerResolution === 'server') {
		const route = app.options.routes.find(({ id }) => id === event.route.id);
		fields += `,resolved:${scriptLiteral(await resolvedRoute(app, route, event.params))}`;
	}
	return `{${fields}}`;
}

/** Makes a page's scripts, and allows each of them in the policy. */
export async function pageScripts(
	context: Context,
	client: ClientEntry,
	content: PageContent | undefined,
	paths: PagePaths,
	policy: Policy | undefined
): Promise<PageScripts> {
	const { staticOutput } = context;
	const element = (code: string): string =>
		`<script${policy?.allow('script', code) ?? ''}>${code}</script>`;
	const hydration = content && (await hydrationOf(context, content));
	const chunks = content?.serializer.streams ? content.serializer.chunks() : undefined;

	let inBody = '';
	const filterHeaders = context.options.filterSerializedResponseHeaders;
	for (const one of content?.fetched ?? [])
		inBody += recordedScript(one, { ...staticOutput?.loadOptions, filterHeaders });
	inBody += element(bootScript(context, client, paths, hydration, !!chunks));

	let afterDocument = '';
	if (!chunks) return { inBody, afterDocument };
	if (staticOutput) {
		for await (const chunk of chunks) afterDocument += `${element(chunkScript(client, chunk))}\n`;
		return { inBody, afterDocument };
	}
	// The policy is sent before these scripts are known, so they need its nonce.
	const nonce = policy?.allow('script') ?? '';
	const write = (chunk: Chunk): string =>
		`<script${nonce}>${chunkScript(client, chunk)}</script>\n`;
	return { inBody, afterDocument, stream: (html) => textStream(`${html}\n`, chunks, write) };
}
