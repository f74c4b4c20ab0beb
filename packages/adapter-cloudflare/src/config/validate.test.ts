import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { cronFault } from './cron-syntax.js';
import { pagesRoutes } from '../build/pages-routes.js';
import { checkJobs, configWarnings } from './validate.js';

test.each([
	'* * * * *',
	'*/30 0-5,23 1 jan-MAR/2 *',
	'0 17 * * sun',
	'10 7 * * 2-6',
	'59 23 LW * *',
	'0 18 * * 6L',
	'0 0 * * FRI#3',
	'0 0 15W * *'
])('"%s" is a schedule', (schedule) => {
	expect(cronFault(schedule)).toBeUndefined();
});

test.each([
	['banana', 'five fields'],
	['0 0 * * * *', 'five fields'],
	['@daily', 'five fields'],
	['CRON_TZ=Europe/Berlin 0 4 * * *', 'UTC'],
	['0 0 * * 0', '1 (Sunday) to 7 (Saturday)'],
	['60 * * * *', 'minute is "60"'],
	['*/0 * * * *', 'minute'],
	['0 0 32W * *', 'day of the month'],
	['0 0 * FOO *', 'month is "FOO"'],
	['0 0 * * 1#6', 'weekday'],
	['0, * * * *', 'minute']
])('"%s" is refused', (schedule, reason) => {
	expect(cronFault(schedule)).toContain(reason);
});

test('five numbers are a schedule just when each is in its range', async () => {
	await fc.assert(
		fc.property(fc.tuple(...[61, 25, 33, 14, 8].map((most) => fc.nat(most))), (fields) => {
			const ranges = [
				[0, 59],
				[0, 23],
				[1, 31],
				[1, 12],
				[1, 7]
			];
			return (
				!cronFault(fields.join(' ')) ===
				ranges.every(([least, most], i) => fields[i] >= least && fields[i] <= most)
			);
		}),
		{ seed: 1, numRuns: 1000 }
	);
});

test('jobs that cannot work are named with their files', () => {
	const job = (name, more) => ({
		kind: 'queue',
		name,
		file: `${name}.js`,
		consumes: 'mails',
		...more
	});
	expect(() => checkJobs([job('a'), job('b')], {})).toThrow(
		'"b" in b.js and "a" in a.js both take the messages of mails'
	);
	expect(() => checkJobs([job('a')], { pages: true })).toThrow('"a" in a.js needs Workers');
	expect(() => checkJobs([job('a', { kind: 'cron', schedules: ['0 0 * * 0'] })], {})).toThrow(
		'a.js has the schedule "0 0 * * 0"'
	);
});

test('bindings with no local emulation, and dates that are too old, are warned of', () => {
	const config = {
		ai: { binding: 'AI' },
		vectorize: [{ binding: 'FAR', remote: true }],
		workflows: [{}],
		compatibility_date: '2024-01-01'
	};
	expect(configWarnings(config, true)).toEqual(
		['AI (Workers AI) has no local', 'Workflows need', 'nodejs_als'].map((part) =>
			expect.stringContaining(part)
		)
	);
});

test('the routes of Pages stay within 100 rules of 100 characters, and never take a path from the app', () => {
	const paths = [
		...Array.from({ length: 300 }, (_, i) => `/docs/${i}`),
		`/${'x'.repeat(100)}`,
		'/a*'
	];
	const { include, exclude } = pagesRoutes('/_app', paths);
	expect([include, exclude.length, exclude[0]]).toEqual([['/*'], 99, '/_app/immutable/*']);
	expect(exclude.slice(1).filter((rule) => !paths.slice(0, 300).includes(rule))).toEqual([]);
});
