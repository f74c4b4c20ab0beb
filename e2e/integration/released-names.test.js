import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { ROOT } from '../support/apps.js';
import { publicNames } from '../support/public-names.js';

/** What `publicNames` gives for the release c41889e: on each line, an entry point and its names. */
const RELEASED = readFileSync(new URL('released-names.txt', import.meta.url), 'utf8')
	.trim()
	.split('\n')
	.map((line) => line.split(' '))
	.map(([entry, ...names]) => [entry, names]);

let current;
beforeAll(() => {
	current = publicNames(ROOT);
});

test.each(RELEASED)('%s still has every name that it was released with', (entry, names) => {
	expect(Object.keys(current)).toContain(entry);
	expect(names.filter((name) => !current[entry].includes(name))).toEqual([]);
});
