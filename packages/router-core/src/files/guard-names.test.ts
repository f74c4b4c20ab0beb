import { expect, test } from 'vitest';
import { resemblesGuard } from './guard-names.js';

test.each([
	'hooks.server.js',
	'admin/hooks.server.ts',
	'hook.server.js',
	'hooks.js',
	'Hooks.Server.js',
	'hooks-server.ts',
	'server.hooks.js',
	'hooks.sevrer.js',
	'_hooks.server.js',
	'$hooks.server.js',
	' +hooks.server.js',
	'＋hooks.server.js',
	'+hooks.server.mjs',
	'+hooks.server.tsx',
	'+hooks.server.JS',
	'+hooks.server.js.txt',
	'+hooks.server'
])('%j is nearly a guard', (name) => {
	expect(resemblesGuard(name)).toBe(true);
});

test.each([
	'+hooks.server.js',
	'+page.server.js',
	'hooks.server.d.ts',
	'hooks.server.test.js',
	'hooks.server.md',
	'hooks.client.js',
	'webhooks.server.js',
	'books.js',
	'server.js',
	'hooks.server.js/data.js'
])('%j is not', (name) => {
	expect(resemblesGuard(name)).toBe(false);
});

test('the app’s own extensions decide what is a guard', () => {
	const options = { moduleExtensions: ['.mjs', '.civet'] };
	expect(resemblesGuard('+hooks.server.mjs', options)).toBe(false);
	expect(resemblesGuard('+hooks.server.js', options)).toBe(true);
	expect(resemblesGuard('hooks.server.civet', options)).toBe(true);
});

test('no slip of one key makes a guard’s name pass unnoticed', () => {
	const stem = '+hooks.server';
	const keys = [...'abcdefghijklmnopqrstuvwxyz0123456789 .,_-=+', ''];
	const isNoticed = (name) => {
		try {
			return name === `${stem}.js` || resemblesGuard(name);
		} catch (error) {
			return /are reserved/.test(error.message);
		}
	};
	const slips = [...stem].flatMap((_, at) =>
		keys.flatMap((key) =>
			[0, 1].map((cut) => `${stem.slice(0, at)}${key}${stem.slice(at + cut)}.js`)
		)
	);
	expect(slips.filter((name) => !isNoticed(name))).toEqual([]);
});
