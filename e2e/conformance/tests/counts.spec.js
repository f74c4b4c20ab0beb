// The files in `records/` say what SvelteKit does at each step of a tour. Both frameworks are held to them.
import { readFileSync } from 'node:fs';
import { expect, test } from '../harness.js';
import { takeTour, TOURS } from '../tours.js';

test.use({ setup: [{ name: 'counted' }, { scope: 'worker' }] });

function readRecord(setting, tour) {
	const name = setting === 'hash' || setting === 'no-ssr' ? setting : 'rendered';
	return JSON.parse(readFileSync(new URL(`../records/${name}.json`, import.meta.url)))[tour];
}

/** A step as kitlib takes it. docs/compatibility.md lists these differences. */
function withDifferences(name, { requests, server, browser }, setting) {
	if (!browser.includes('page.params')) browser = browser.replace(/item params(, )?/, '');
	browser = browser.replace('page.form ×2', 'page.form');
	requests = requests.replace('GET version.json ×2', 'GET version.json');
	if (name === 'return home') browser = browser.replace('page.data, ', '');
	if (setting === 'no-ssr' && name === 'open a missing page')
		server = 'handle ×2, handleError, root';
	// A document that has just been loaded cannot be out of date.
	if (name.startsWith('open')) requests = requests.replace(', GET version.json', '');
	return { requests, server, browser };
}

for (const [tour, tags] of [
	['shop', '@js @built'],
	['search', '@js @built @server']
]) {
	test(`each step of the tour "${tour}" makes its requests, loads and effects run, and no others ${tags}`, async ({
		page,
		get,
		framework,
		setting
	}) => {
		test.slow();
		const expected = readRecord(setting, tour);
		if (framework === 'kitlib') {
			for (const [name, step] of Object.entries(expected))
				expected[name] = withDifferences(name, step, setting);
		}
		expect(await takeTour(TOURS[tour], { page, get })).toEqual(expected);
	});
}
