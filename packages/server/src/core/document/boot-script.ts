import type { AnyRecord } from '@kitlib/http';
import { scriptLiteral } from '@kitlib/http/escape';
import { reviveScript, type Chunk } from '@kitlib/load/server';
import type { Context } from '../context.js';
import { fileUrl } from './page-files.js';
import type { PagePaths } from './page-paths.js';
import type { ClientEntry } from './types.js';

/** The fields that extensions add to the page's global object, each after a comma. */
function extensionFields(context: Context): string {
	let fields = '';
	for (const pageGlobal of context.wrappers.pageGlobal) {
		for (const [name, value] of Object.entries(pageGlobal(context) ?? {})) {
			if (value === undefined) continue;
			const key = /^[a-z]\w*$/i.test(name) ? name : `[${scriptLiteral(name)}]`;
			fields += `,${key}:${scriptLiteral(value)}`;
		}
	}
	return fields;
}

/** The code that loads the client and calls `start`, which is a call of the client's function of that name. */
function startClient(client: ClientEntry, paths: PagePaths, start: string): string {
	if (client.inline) {
		const script = client.inline.script.replace(/<(?=\/script|!--)/gi, '\\x3C');
		return `${script}\n;${client.global}.${start}`;
	}
	if (!client.module)
		throw new Error('The `client` option needs a `module` or an `inline` script.');
	const url = scriptLiteral(fileUrl(client.module, paths.assets));
	return `import(${url}).then((client)=>client.${start})`;
}

function registerWorker(url: string, options: AnyRecord | undefined): string {
	const args = `trusted?.createScriptURL(url)??url${options ? `,${scriptLiteral(options)}` : ''}`;
	// The URL is resolved at once, because the app may navigate before the load event.
	return (
		`if("serviceWorker" in navigator){const url=new URL(${scriptLiteral(url)},location).href;` +
		'const trusted=globalThis.trustedTypes?.createPolicy("sveltekit-trusted-url",{createScriptURL:(url)=>url});' +
		`addEventListener("load",()=>navigator.serviceWorker.register(${args}))}`
	);
}

/** The script that starts the client. `hydration` is a JavaScript expression, for a page that was rendered. */
export function bootScript(
	context: Context,
	client: ClientEntry,
	paths: PagePaths,
	hydration: string | undefined,
	streams: boolean
): string {
	const { settings, envScript } = context.app;
	// A page that is saved as a file must not keep the values that the variables had at build time.
	const fetchesEnv = client.usesEnv && context.staticOutput && settings.routerType !== 'hash';
	let fields = `base:${paths.baseScript}`;
	if (settings.assets) fields += `,assets:${scriptLiteral(settings.assets)}`;
	if (client.usesEnv && !fetchesEnv) fields += `,env:${envScript}`;
	if (streams) fields += ',chunks:[]';
	fields += extensionFields(context);

	const start = `start(element${hydration ? `,${reviveScript(hydration)}` : ''})`;
	let run = startClient(client, paths, start);
	if (fetchesEnv) {
		const url = scriptLiteral(`${paths.base}/${settings.appDir}/env.js`);
		run = `import(${url}).then(({env})=>{${client.global}.env=env;${run}})`;
	}
	const worker = settings.serviceWorker;
	if (worker) run += `;${registerWorker(`${paths.base}/${worker.file}`, worker.options)}`;
	return `{${client.global}={${fields}};const element=document.currentScript.parentElement;${run}}`;
}

/** The script that settles one streamed promise. */
export function chunkScript(client: ClientEntry, { id, fulfilled, text }: Chunk): string {
	return `${client.global}.chunks.push([${id},${+fulfilled},${reviveScript(text)}])`;
}
