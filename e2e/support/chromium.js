import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = [
	'chromium',
	'chromium-browser',
	'google-chrome',
	'google-chrome-stable',
	'chrome.exe'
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
			'--disable-gpu',
			'--disable-quic',
			'--disable-background-networking',
			'--disable-component-update',
			'--disable-sync',
			'--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE *.localhost, EXCLUDE 127.*'
		]
	};
}
