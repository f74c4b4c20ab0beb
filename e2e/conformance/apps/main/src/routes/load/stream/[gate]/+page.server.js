import { Money } from '$lib/money.js';
import { gate } from '$lib/server/gates.js';

export function load({ params }) {
	const { opened } = gate(params.gate);
	const failing = opened.then(() => Promise.reject(new Error('secret detail')));
	failing.catch(() => {});
	return {
		early: Promise.resolve('early'),
		late: opened.then(() => ({ text: '</script>ü€😀', inner: Promise.resolve(new Money(5)) })),
		failing
	};
}
