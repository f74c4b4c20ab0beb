// Each app is built once in a run, and all the workers and projects that need it serve that build.
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { appAt } from '../support/apps.js';

/** Playwright's global setup. It makes the folder where the workers note their builds, and later removes those. */
export default async function openBuilds() {
	const folder = await mkdtemp(join(tmpdir(), 'kitlib-builds-'));
	process.env.CONFORMANCE_BUILDS = folder;
	return async () => {
		const notes = (await readdir(folder)).filter((name) => name.endsWith('.json'));
		for (const name of notes) {
			const { directory } = JSON.parse(await readFile(join(folder, name), 'utf8'));
			if (directory) await appAt(directory).remove();
		}
		await rm(folder, { recursive: true });
	};
}

async function buildAndNote(create, note) {
	const outcome = {};
	try {
		const app = await create();
		outcome.directory = app.directory;
		outcome.output = (await app.build()).output;
	} catch (error) {
		outcome.failure = error.message;
	}
	await writeFile(`${note}.part`, JSON.stringify(outcome));
	await rename(`${note}.part`, note);
}

/** Gives the built app that `key` describes, and what its build printed. The first worker to ask makes it. */
export async function sharedBuild(key, create) {
	const name = createHash('sha256').update(JSON.stringify(key)).digest('hex');
	const lock = join(process.env.CONFORMANCE_BUILDS, name);
	const note = `${lock}.json`;
	const isFirst = await mkdir(lock).then(
		() => true,
		() => false
	);
	if (isFirst) await buildAndNote(create, note);
	// The fixture's timeout bounds this wait.
	while (!existsSync(note)) await delay(50);
	const { directory, output, failure } = JSON.parse(await readFile(note, 'utf8'));
	if (failure) throw new Error(failure);
	return { app: appAt(directory), output };
}
