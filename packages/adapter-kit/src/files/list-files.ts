import { join } from 'node:path';
import { fs } from './fs.js';

/**
 * The files under a folder, by relative path with forward slashes, in a fixed order. Symbolic links are
 * followed, unless they are broken or circular. A missing folder gives an empty list.
 */
export function listFiles(
	directory: string,
	filter: (name: string) => boolean = () => true
): string[] {
	function walk(
		folder: string,
		prefix: string,
		above: string[],
		real = fs.realpathSync.native(folder)
	): string[] {
		if (above.includes(real)) return [];
		const entries = fs
			.readdirSync(folder, { withFileTypes: true })
			.filter(({ name }) => filter(name));
		return entries
			.sort((a, b) => (a.name < b.name ? -1 : 1))
			.flatMap((entry) => {
				const path = join(folder, entry.name);
				const kind = entry.isSymbolicLink() ? fs.statSync(path, { throwIfNoEntry: false }) : entry;
				if (kind?.isDirectory())
					return walk(
						path,
						`${prefix}${entry.name}/`,
						[...above, real],
						kind === entry ? join(real, entry.name) : undefined
					);
				return kind?.isFile() ? prefix + entry.name : [];
			});
	}
	return fs.existsSync(directory) ? walk(directory, '', []) : [];
}
