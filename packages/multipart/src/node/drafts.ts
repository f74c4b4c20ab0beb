// An upload is first written to a hidden file, its draft. A killed process leaves its drafts behind, so later saves remove them.
import { createHash, randomUUID } from 'node:crypto';
import { readFileSync, readlinkSync } from 'node:fs';
import { readdir, rm, stat, utimes } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';

/** Matches `.UUID.MACHINE-PID.part`, and also `.UUID.part`, which older versions write. */
const DRAFT_NAME = /^\.[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}(?:\.([\da-f]{12})-(\d+))?\.part$/;

const MINUTE = 60_000;
/** A draft in use gets a new modification time every minute. The limit is far longer, because the clocks of machines differ. */
const ABANDONED_AFTER = 60 * MINUTE;

/** Listing a large folder would slow every upload, so a folder with more files than this is listed only now and then. */
const LARGE_FOLDER = 1000;
const LARGE_FOLDER_PAUSE = 10 * MINUTE;
/** The large folders that were listed lately. A second copy of this package has its own set, which does no harm. */
const recentlyListed = new Set<string>();

/** An id that is equal for processes that can see each other's process ids. The host name is not enough, because containers may share it. */
function machineId(): string {
	const hash = createHash('sha256').update(hostname());
	try {
		hash.update(readFileSync('/proc/sys/kernel/random/boot_id'));
		hash.update(readlinkSync('/proc/self/ns/pid'));
	} catch {
		// Only Linux has these.
	}
	return hash.digest('hex').slice(0, 12);
}

function hasEnded(pid: number): boolean {
	try {
		process.kill(pid, 0);
		return false;
	} catch (error) {
		return (error as NodeJS.ErrnoException).code === 'ESRCH';
	}
}

async function removeIfAbandoned(folder: string, name: string): Promise<void> {
	const path = join(folder, name);
	const [, machine, pid] = DRAFT_NAME.exec(name) ?? [];
	const writerIsGone = machine === machineId() && hasEnded(Number(pid));
	if (writerIsGone || Date.now() - (await stat(path)).mtimeMs > ABANDONED_AFTER) await rm(path);
}

/** Removes the drafts in a folder whose process has died. It never fails, as no upload depends on it. */
export async function removeAbandonedDrafts(folder: string): Promise<void> {
	if (recentlyListed.has(folder)) return;
	const names = await readdir(folder).catch(() => []);
	if (names.length > LARGE_FOLDER) {
		recentlyListed.add(folder);
		setTimeout(() => recentlyListed.delete(folder), LARGE_FOLDER_PAUSE).unref();
	}
	const drafts = names.filter((name) => DRAFT_NAME.test(name));
	await Promise.allSettled(drafts.map((name) => removeIfAbandoned(folder, name)));
}

/** Gives the path for a new draft, and keeps that file from looking abandoned until `release` is called. */
export function beginDraft(folder: string): { path: string; release: () => void } {
	const path = join(folder, `.${randomUUID()}.${machineId()}-${process.pid}.part`);
	function touch(): void {
		const now = new Date();
		utimes(path, now, now).catch(() => {});
	}
	const timer = setInterval(touch, MINUTE).unref();
	return { path, release: () => clearInterval(timer) };
}
