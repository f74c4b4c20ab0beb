import { appDir } from '@kitlib/svelte/settings';
import { BROWSER, DEV } from 'esm-env';
import { assets } from '../prefixes.js';
import { running } from '../running.js';
import { publish } from './state.svelte.js';

/** Asks the server whether a newer build is deployed. */
export async function checkVersion(): Promise<boolean> {
	if (!BROWSER || DEV) return false;
	try {
		const response = await fetch(`${assets}/${appDir}/version.json`, { cache: 'no-store' });
		const outdated = response.ok && (await response.json()).version !== running.version;
		if (outdated) publish({ updated: true });
		return outdated;
	} catch {
		return false;
	}
}

/** Checks every `interval` milliseconds, until there is a newer build. */
export function pollVersion(interval: number): void {
	setTimeout(async () => (await checkVersion()) || pollVersion(interval), interval);
}
