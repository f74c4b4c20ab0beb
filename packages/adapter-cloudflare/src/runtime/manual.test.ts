import { cron } from '@kitlib/cloudflare-jobs';
import { expect, test, vi } from 'vitest';
import { defineJobs } from '../jobs/definitions.js';
import { isTriggerPath, triggerManually } from './manual.js';

const ON = { enabled: true };
const SECRET = { enabled: true, headers: { 'X-Secret': 'adapter' } };

test.each([
	[{}, { manual: true }, 'POST', {}, 404],
	[ON, {}, 'POST', {}, 404],
	[ON, { manual: { route: 'other' } }, 'POST', {}, 404],
	[{}, { manual: { allowWhenDisabled: true } }, 'POST', {}, 200],
	[ON, { manual: true }, 'GET', {}, 405],
	[ON, { manual: true }, 'POST', { origin: 'https://other.test', host: 'app.test' }, 403],
	[SECRET, { manual: true }, 'POST', { 'x-secret': 'adapter' }, 200],
	[SECRET, { manual: true }, 'POST', { 'x-secret': 'adapte' }, 403],
	[
		SECRET,
		{ manual: true, manualHeaders: { 'x-secret': 'old' } },
		'POST',
		{ 'x-secret': 'adapter' },
		403
	],
	[
		SECRET,
		{ manual: { headers: { 'x-secret': 'own' } }, manualHeaders: { 'x-secret': 'old' } },
		'POST',
		{ 'x-secret': 'own' },
		200
	],
	[SECRET, { manual: { headers: { 'x-more': '1' } } }, 'POST', { 'x-more': '1' }, 403],
	[{ ...ON, headers: { 'x-secret': '' } }, { manual: true }, 'POST', { 'x-secret': '' }, 403],
	[ON, { manual: { headers: { 'x-secret': undefined } } }, 'POST', {}, 403]
])('with %j and %j, a %s with %j is a %i', async (manual, config, method, headers, status) => {
	const handler = vi.fn();
	const module = { nightly: cron({ schedule: '0 4 * * *', ...config }, handler) };
	const jobs = [...defineJobs([['jobs.js', module]]).values()].map((job) => ({
		...job,
		load: async () => module
	}));
	const trigger = {
		method,
		url: new URL('https://app.test/__jobs/cron/nightly'),
		header: (name) => headers[name] ?? null
	};
	expect([
		(await triggerManually(trigger, jobs, manual, { env: {} })).status,
		handler.mock.calls.length
	]).toEqual([status, status === 200 ? 1 : 0]);
});

test('the base may be moved, or removed', () => {
	expect(
		[{}, { base: 'admin/' }, { base: null }].map((manual) =>
			['/__jobs/cron/a', '/admin/cron/a'].map((path) => isTriggerPath(path, manual))
		)
	).toEqual([
		[true, false],
		[false, true],
		[false, false]
	]);
});
