import { relative } from 'node:path';
import { realPath, toPosix } from '@kitlib/adapter-kit/files';
import type { Session } from '../session.js';

/** A file's path from the app's root, for messages and ids. It is the same on every machine. */
export function localPath({ root }: Session, file: string): string {
	return toPosix(relative(realPath(root), realPath(file)));
}
