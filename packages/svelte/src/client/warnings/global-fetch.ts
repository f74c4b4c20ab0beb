import type { Load } from '@kitlib/load';
import type { RouterOptions } from '@kitlib/navigation';
import { appDir } from '@kitlib/svelte/settings';

function hrefOf(input: RequestInfo | URL, base: string | URL): string {
	const url = input instanceof Request ? input.url : `${input}`;
	return URL.canParse(url, base) ? new URL(url, base).href : url;
}

/** The whole stack, with the functions that `await` the caller. */
function fullStack(): string {
	const errors = Error as { stackTraceLimit?: number };
	const limit = errors.stackTraceLimit;
	errors.stackTraceLimit = Infinity;
	const { stack = '' } = new Error();
	errors.stackTraceLimit = limit;
	return stack;
}

/** Whether a request comes from the router or a remote function. Those may fetch while a load runs. */
function isFrameworkRequest(href: string): boolean {
	return href.includes(`/${appDir}/`) || href.includes('__data.json');
}

/** Warns when a universal load calls `window.fetch`. It returns a `node` function whose loads are watched. */
export function warnOfGlobalFetch(node: RouterOptions['node']): RouterOptions['node'] {
	/** The URLs that loads are requesting with their own `fetch`, which also calls the global one. */
	const proper: string[] = [];
	const warned = new Set<string>();
	let running = 0;

	function watch(load: Load): Load {
		// A call comes from a load if this name is on its stack. A call from a timer or a component lacks it.
		return async function watchedUniversalLoad(event) {
			const given = event.fetch;
			event.fetch = async (input, init) => {
				const href = hrefOf(input, pageUrlOf(event));
				proper.push(href);
				try {
					return await given(input, init);
				} finally {
					proper.splice(proper.indexOf(href), 1);
				}
			};
			running += 1;
			try {
				return await load(event);
			} finally {
				running -= 1;
			}
		};
	}

	function check(href: string): void {
		if (warned.has(href) || proper.includes(href) || isFrameworkRequest(href)) return;
		if (!fullStack().includes('watchedUniversalLoad')) return;
		warned.add(href);
		console.warn(
			`A load asked for ${href} with \`window.fetch\`. Use the \`fetch\` that is passed to your \`load\` function: ` +
				'its response is reused at hydration, and `invalidate` can rerun the load.'
		);
	}

	const original = window.fetch;
	window.fetch = (input, init) => {
		if (running > 0) check(hrefOf(input, document.baseURI));
		return original(input, init);
	};

	return async (index) => {
		const module = await node(index);
		const load = module.universal?.load;
		return load ? { ...module, universal: { ...module.universal, load: watch(load) } } : module;
	};
}

/** The URL that a load's relative requests start from. Reading it must not make the load depend on it. */
function pageUrlOf(event: Parameters<Load>[0]): string {
	return event.untrack(() => event.url.href);
}
