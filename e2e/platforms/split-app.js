import { expect } from 'vitest';
import { createApp } from '../support/apps.js';

/** An app whose routes overlap, with a production dependency that reads a file of its own. */
export function splitApp({ files, ...setup }) {
	return createApp({
		from: 'e2e/platforms/split-app',
		...setup,
		files: {
			'package.json': '{ "type": "module", "dependencies": { "for-running": "1" } }',
			'node_modules/for-running/package.json': '{ "name": "for-running", "version": "1.0.0" }',
			'node_modules/for-running/index.js':
				"module.exports = require('fs').readFileSync(require('path').join(__dirname, 'data.txt'), 'utf8');",
			'node_modules/for-running/data.txt': 'of a dependency',
			...files
		}
	});
}

/** Checks that each path, and its data, reaches the route that an unsplit app would give it to. */
export async function expectRoutedAsOne(origin) {
	const owners = {
		'/items': '/[section]  items',
		'/items/1': '/items/[id=digits]  1',
		'/items/a': '/items/[slug]  a',
		'/größe': '/größe/[[unit]] ',
		'/größe/cm': '/größe/[[unit]]  cm'
	};
	for (const [path, seen] of Object.entries(owners)) {
		expect(await (await fetch(origin + path)).text()).toContain(`<h1>${seen}</h1>`);
		expect((await (await fetch(`${origin}${path}/__data.json`)).json()).nodes[0].data[1]).toBe(
			seen
		);
	}
	expect((await fetch(`${origin}/no/such/page`)).status).toBe(404);
	expect(await (await fetch(`${origin}/library`)).text()).toBe('of a dependency');
}

/** Checks that a CDN, which reads its own header first, may keep an answer only if that sets no cookie. */
export async function expectCookiesUncached(origin, platform) {
	async function ruleFor(path) {
		const { headers } = await fetch(origin + path);
		const names = [`${platform}-cdn-cache-control`, 'cdn-cache-control', 'cache-control'];
		return [names.map((name) => headers.get(name)).find(Boolean), headers.has('set-cookie')];
	}
	expect([await ruleFor('/cached'), await ruleFor('/cached?session')]).toEqual([
		['public, s-maxage=60', false],
		['private, no-store', true]
	]);
}
