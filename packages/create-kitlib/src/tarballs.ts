import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';

/** A packed package. */
export interface Tarball {
	name: string;
	file: string;
	bytes: Uint8Array;
	dependencies?: Record<string, string>;
}

const BLOCK = 512;

/** Finds the `package.json` in a tarball. Each file in it has a header and then its content, both in whole blocks. */
function manifestIn(bytes: Uint8Array): Pick<Tarball, 'name' | 'dependencies'> | undefined {
	const tar = gunzipSync(bytes);
	for (let at = 0, size; at < tar.length; at += BLOCK + Math.ceil(size / BLOCK) * BLOCK) {
		size = parseInt(tar.toString('latin1', at + 124, at + 136), 8) || 0;
		if (tar.toString('latin1', at, at + 100).startsWith('package/package.json\0'))
			return JSON.parse(tar.toString('utf8', at + BLOCK, at + BLOCK + size));
	}
}

/** Finds in a folder the tarballs of these packages, and of the kitlib packages that they depend on. */
export function tarballsFor(folder: string, names: string[]): Tarball[] {
	const all = (existsSync(folder) ? readdirSync(folder) : [])
		.filter((file) => /^kitlib-.*\.tgz$/.test(file))
		.flatMap((file) => {
			const bytes = readFileSync(join(folder, file));
			const manifest = manifestIn(bytes);
			return manifest ? { ...manifest, file, bytes } : [];
		});
	const wanted = new Set(names);
	const found: Tarball[] = [];
	for (const name of wanted) {
		const [tarball, other] = all.filter((one) => one.name === name);
		if (!tarball || other)
			throw new Error(
				`${folder} must have one tarball of ${name}, but has ${other ? 'several' : 'none'}.`
			);
		found.push(tarball);
		for (const next of Object.keys(tarball.dependencies ?? {}))
			if (next.startsWith('@kitlib/')) wanted.add(next);
	}
	return found;
}
