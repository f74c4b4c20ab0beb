import { defineConfig } from '@playwright/test';
import { launchOptions } from '../support/chromium.js';
import { SETTINGS } from './settings.js';

const framework = process.env.FRAMEWORK ?? 'kitlib';

// A test's tags say where it applies: @js and @nojs need that setting of the browser, @http needs no
// browser, and @dev and @built need that kind of server. A test with no tag runs everywhere.
function project(mode, javaScriptEnabled) {
	const other = [
		mode === 'dev' ? '@built' : '@dev',
		...(javaScriptEnabled ? ['@nojs'] : ['@js', '@http'])
	];
	if (framework !== 'kitlib' && mode === 'dev') other.push('@differs');
	return {
		name: `${mode}${javaScriptEnabled ? '' : '-nojs'}`,
		grepInvert: new RegExp(`(${other.join('|')})\\b`),
		use: { mode, framework, setting: 'plain', javaScriptEnabled }
	};
}

/** The files whose tests are written to run under every setting. */
const SETTING_FILES =
	/\/(counts|endpoints|errors|forms|hooks|load|modules|navigation|routing|scroll-focus)\.spec\.js$/;

// Under a setting, a test runs once, on the built app: with JavaScript, unless it is tagged @nojs.
function settingProjects([setting, { lacks = [] }]) {
	const under = (javaScriptEnabled, other) => ({
		name: `under-${setting}${javaScriptEnabled ? '' : '-nojs'}`,
		testMatch: SETTING_FILES,
		grep: javaScriptEnabled ? undefined : /@nojs\b/,
		grepInvert: new RegExp(`(${['@dev', ...other, ...lacks].join('|')})\\b`),
		use: { mode: 'built', framework, setting, javaScriptEnabled }
	});
	return [under(true, ['@nojs']), under(false, [])];
}

const otherSettings = Object.entries(SETTINGS).filter(([name]) => name !== 'plain');

export default defineConfig({
	globalSetup: './builds.js',
	testDir: 'tests',
	outputDir: '../../test-results',
	forbidOnly: true,
	workers: 2,
	timeout: 45_000,
	expect: { timeout: 10_000 },
	reporter: [
		['dot'],
		...(process.env.REPORT ? [['json', { outputFile: process.env.REPORT }]] : [])
	],
	use: { launchOptions: launchOptions(), viewport: { width: 900, height: 600 } },
	projects: [
		...['built', 'dev'].flatMap((mode) => [project(mode, true), project(mode, false)]),
		...otherSettings.flatMap(settingProjects)
	]
});
