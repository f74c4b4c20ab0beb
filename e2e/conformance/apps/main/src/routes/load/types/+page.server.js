import { Money } from '$lib/money.js';

export function load() {
	const loop = { name: 'loop' };
	loop.self = loop;
	return {
		date: new Date(0),
		map: new Map([[1, new Set([2n])]]),
		pattern: /a/g,
		nothing: undefined,
		loop,
		price: new Money(1250)
	};
}
