import { Money } from '$lib/money.js';
import { at, plain } from '$lib/paths.js';

export async function reroute({ url, fetch }) {
	const { pathname } = plain(url);
	if (pathname === '/hooks/alias') return at('/routing/about');
	if (pathname === '/hooks/to-prerendered') return at('/prerender/page');
	if (pathname === '/hooks/async-alias') return (await fetch(at('/hooks/lookup'))).text();
}

export const transport = {
	Money: {
		encode: (value) => value instanceof Money && [value.cents],
		decode: ([cents]) => new Money(cents)
	}
};
