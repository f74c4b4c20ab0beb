import { Money } from '$lib/money.js';

export async function reroute({ url, fetch }) {
	if (url.pathname === '/hooks/alias') return '/routing/about';
	if (url.pathname === '/hooks/to-prerendered') return '/prerender/page';
	if (url.pathname === '/hooks/async-alias') return (await fetch('/hooks/lookup')).text();
}

export const transport = {
	Money: {
		encode: (value) => value instanceof Money && [value.cents],
		decode: ([cents]) => new Money(cents)
	}
};
