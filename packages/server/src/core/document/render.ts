import type { AnyRecord, MaybePromise } from '@kitlib/http';
import { runStep } from '@kitlib/http/steps';
import type { Recorded, Serializer } from '@kitlib/load/server';
import type { Context } from '../context.js';
import type { NodeChain } from '../routes/route-loader.js';
import type { Policy } from './csp.js';
import type { PagePaths } from './page-paths.js';
import type { Rendered, RenderInput } from './types.js';

/** What one level's loads gave. */
export interface LevelData {
	data: AnyRecord | null;
	/** The server load's result for the browser, as a JavaScript expression for a `WireData`. */
	wire: string;
}

/** All that a page is rendered from. */
export interface PageContent {
	chain: NodeChain;
	/** The data of the chain's nodes. An error page has none, so the list may be shorter. */
	levels: LevelData[];
	status: number;
	error?: App.Error;
	form?: unknown;
	serializer: Serializer;
	fetched: Recorded[];
}

/** Is thrown when the component at one level of a page could not be rendered. */
export class RenderFailure {
	level: number;
	error: unknown;

	constructor(level: number, error: unknown) {
		this.level = level;
		this.error = error;
	}
}

function cspFor(policy: Policy | undefined): RenderInput['csp'] {
	if (!policy?.restricts('script')) return {};
	return policy.usesHashes ? { hash: true } : { nonce: policy.nonce };
}

/** Gives a page's components and data to the app's renderer, inside the extensions' `render` wrappers. */
export async function renderComponents(
	context: Context,
	content: PageContent,
	paths: PagePaths,
	policy: Policy | undefined
): Promise<Rendered> {
	const { event } = context;
	const { chain, status, error = null, form = null } = content;
	chain.components ??= await Promise.all(chain.nodes.map((node) => node?.component?.()));
	const { components } = chain;
	const { render } = context.app.options;
	if (!render) throw new Error('This server has pages, but was given no `render` function.');
	if (components.at(-1) === undefined) {
		throw new Error(
			`The page ${event.route.id} has no component to render. Add a +page.svelte to its folder, or make its load redirect.`
		);
	}

	let data: AnyRecord = {};
	const levels: RenderInput['levels'] = [];
	for (const [i, component] of components.entries()) {
		data = { ...data, ...content.levels[i]?.data };
		if (component !== undefined) levels.push({ component, data });
	}
	const { url, params, route } = event;
	const input: RenderInput = {
		levels,
		page: { url, params, route, status, error, data, form, state: {} },
		paths,
		csp: cspFor(policy),
		describeError: (thrown) => context.describeError(thrown)
	};
	const run = (given: RenderInput): MaybePromise<Rendered> =>
		runStep(event, { kind: 'render' }, () => render(given));
	const wrapper = context.wrappers.render;
	const rendered = await (wrapper ? wrapper(context, input, run) : run(input));
	const { failure } = rendered;
	if (!failure) return rendered;

	// The renderer counts only the levels that have a component. One that it cannot name is taken for the root.
	const withComponent = components.flatMap((component, i) => (component === undefined ? [] : i));
	throw new RenderFailure(withComponent[failure.level] ?? 0, failure.error);
}
