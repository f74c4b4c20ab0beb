import { existsSync, readFileSync } from 'node:fs';
import { NODE, ENV, needCommand, succeeds } from './install.js';
import { readPlaywrightReport, readVitestReport } from './reports.js';

/** A check that passes or fails as a whole. */
const check =
	(...args) =>
	() =>
		succeeds(NODE, args)
			? { passed: 1, failures: [] }
			: { passed: 0, failures: ['See its output above.'] };

/** A run that fails with no failed test in its report, as on an unhandled rejection, counts as one. */
function counted(ok, report, read) {
	if (!existsSync(report)) return { passed: 0, failures: ['It wrote no report.'] };
	const { passed, failures } = read(JSON.parse(readFileSync(report, 'utf8')));
	if (!ok && failures.length === 0) failures.push('It failed outside any test.');
	return { passed, failures };
}

const vitest = (project) => (report) => {
	const args = [
		'node_modules/vitest/vitest.mjs',
		'run',
		'--project',
		project,
		'--reporter=dot',
		'--reporter=json',
		`--outputFile=${report}`
	];
	return counted(succeeds(NODE, args), report, readVitestReport);
};

const conformance =
	(FRAMEWORK, projects, ...filters) =>
	(REPORT) => {
		const args = [
			'node_modules/@playwright/test/cli.js',
			'test',
			'-c',
			'e2e/conformance',
			...filters,
			...projects.map((name) => `--project=${name}`)
		];
		const ok = succeeds(NODE, args, { env: { ...ENV, FRAMEWORK, REPORT } });
		return counted(ok, REPORT, readPlaywrightReport);
	};

/** The conformance files on fine points of the browser's router and forms, which unit tests cover too. */
const DETAILS =
	'(enhance|history|router-details|remote-form-members|remote-form-submission|remote-live-members).spec';

/** Each suite runs itself, given a file for its report, and says how many of its tests passed and which failed. */
export const SUITES = {
	eslint: check('node_modules/eslint/bin/eslint.js', '.'),
	prettier: check('node_modules/prettier/bin/prettier.cjs', '--check', '.'),
	types: check('node_modules/typescript/bin/tsc'),
	unit: vitest('unit'),
	integration: vitest('integration'),
	built: conformance('kitlib', ['built', 'built-nojs'], `--grep-invert=${DETAILS}`),
	'built-details': conformance('kitlib', ['built', 'built-nojs'], DETAILS),
	dev: conformance('kitlib', ['dev', 'dev-nojs'], `--grep-invert=${DETAILS}`),
	'dev-details': conformance('kitlib', ['dev', 'dev-nojs'], DETAILS),
	sveltekit: conformance('sveltekit', ['built', 'built-nojs', 'dev', 'dev-nojs']),
	counts: conformance('kitlib', ['under-*'], 'counts.spec'),
	settings: conformance('kitlib', ['under-*'], '--grep-invert=counts.spec'),
	'sveltekit-settings': conformance('sveltekit', ['under-*']),
	install: vitest('install'),
	'git-url': vitest('git-url'),
	stress: vitest('stress'),
	ecosystem: vitest('ecosystem'),
	platforms(report) {
		needCommand('nginx', 'nginx-light');
		needCommand('redis-server');
		return vitest('platforms')(report);
	}
};

/** What `npm test` runs. */
export const DEFAULT_SUITES = ['eslint', 'prettier', 'types', 'unit', 'integration', 'built'];
