import { randomUUID } from 'node:crypto';
import { mkdir, open, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { beginDraft, removeAbandonedDrafts } from './drafts.js';
import { safeFilename, splitExtension } from '../filename.js';

/** The options of {@link savePart}. */
export interface SaveOptions {
	/** The name to use in place of the client's. It is made safe in the same way. */
	name?: string;
}

/** A file that is whole and on disk. */
export interface SavedFile {
	/** The absolute path. */
	path: string;
	/** The last segment of `path`. */
	name: string;
	size: number;
}

/** After this many numbered names, a random one is quicker to find. */
const NUMBERED = 20;

/** Creates an empty file under a name that is still free, and returns that name. */
async function reserve(folder: string, wanted: string): Promise<string> {
	const [stem, extension] = splitExtension(wanted);
	for (let attempt = 1; ; attempt += 1) {
		const mark = attempt > NUMBERED ? randomUUID().slice(-12) : attempt;
		const name = attempt === 1 ? wanted : `${stem}-${mark}${extension}`;
		try {
			await (await open(join(folder, name), 'wx')).close();
			return name;
		} catch (error) {
			if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
		}
	}
}

/**
 * Saves a part, or any other bytes, in a folder. The file gets its name only once it is whole, and
 * replaces no other: a second `a.txt` becomes `a-2.txt`. After a failure nothing of it is left, and
 * what a killed process has left is removed by a later save to that folder.
 */
export async function savePart(
	part: AsyncIterable<Uint8Array> & { filename?: string | undefined },
	directory: string,
	options: SaveOptions = {}
): Promise<SavedFile> {
	const folder = resolve(directory);
	let name: string | undefined;
	await mkdir(folder, { recursive: true });
	await removeAbandonedDrafts(folder);
	const { path: draft, release } = beginDraft(folder);
	try {
		await writeFile(draft, part, { flag: 'wx' });
		const { size } = await stat(draft);
		name = await reserve(folder, safeFilename(options.name ?? part.filename));
		await rename(draft, join(folder, name));
		return { path: join(folder, name), name, size };
	} catch (error) {
		await rm(draft, { force: true });
		if (name) await rm(join(folder, name), { force: true });
		throw error;
	} finally {
		release();
	}
}
