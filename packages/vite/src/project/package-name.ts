import { dirname, isAbsolute, join } from 'node:path';
import { readOptionalText } from '@kitlib/adapter-kit/files';

/** The name of the npm package that a module's file belongs to. A generated module belongs to none. */
export function packageNameOf(id: string): string | undefined {
	if (!isAbsolute(id)) return;
	for (let folder = dirname(id); folder !== dirname(folder); folder = dirname(folder)) {
		const manifest = readOptionalText(join(folder, 'package.json'));
		if (manifest !== undefined) return JSON.parse(manifest).name;
	}
}
