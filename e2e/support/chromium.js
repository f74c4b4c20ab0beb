import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = [
	'chromium',
	'chromium-browser',
	'google-chrome',
	'google-chrome-stable',
	'chrome.exe'
];

// Each new context would start processes that draw the address bar, which cost more than most tests.
const COSTLY_FEATURES = [
	'WebUIOmniboxPopup',
	'WebUIOmniboxAimPopup',
	'WebUIOmniboxFullPopup',
	'InitialWebUI',
	'WebUIReloadButton',
	'PreloadTopChromeWebUI',
	'SpareRendererForSitePerProcess'
];

// Chromium reads only the last `--disable-features`, so ours repeats those of Playwright 1.66.
const DISABLED_BY_PLAYWRIGHT = [
	'AimEnabled',
	'AvoidCorsURLLoaderRestartOnRedirect',
	'AvoidUnnecessaryBeforeUnloadCheckSync',
	'DestroyProfileOnBrowserClose',
	'HttpsFirstBalancedModeAutoEnable',
	'HttpsUpgrades',
	'LensOverlay',
	'MediaRouter',
	'NetworkTimeServiceQuerying',
	'OptimizationHints',
	'PaintHolding',
	'PreconnectToSearch',
	'SuppressFullscreenFromUnfocusedView',
	'TcpPortRandomizationWin',
	'ThirdPartyStoragePartitioning'
];

function isExecutable(file) {
	try {
		accessSync(file, constants.X_OK);
		return true;
	} catch {
		return false;
	}
}

/** The browser named by `CHROMIUM`, or else the first on `PATH`. */
export function findChromium() {
	if (process.env.CHROMIUM) return process.env.CHROMIUM;
	const directories = (process.env.PATH ?? '').split(delimiter);
	return NAMES.flatMap((name) => directories.map((dir) => join(dir, name))).find(isExecutable);
}

/** Playwright's launch options. The browser resolves no name but those of loopback. */
export function launchOptions() {
	const executablePath = findChromium();
	if (!executablePath)
		throw new Error('No Chromium on PATH. Install it, or set CHROMIUM to its path.');
	return {
		executablePath,
		args: [
			`--disable-features=${[...DISABLED_BY_PLAYWRIGHT, ...COSTLY_FEATURES]}`,
			'--disable-gpu',
			'--disable-quic',
			'--disable-background-networking',
			'--disable-component-update',
			'--disable-sync',
			'--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE *.localhost, EXCLUDE 127.*'
		]
	};
}
