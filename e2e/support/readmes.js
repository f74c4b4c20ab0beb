import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './apps.js';

/** The first example of a package's README: its code, what its fence says of it, and what it prints. */
export function firstExample(name) {
	const [, kind, code] =
		/```js ?(\w*)\n(.*?)```/s.exec(
			readFileSync(join(ROOT, 'packages', name, 'README.md'), 'utf8')
		) ?? [];
	const printed = [...(code?.matchAll(/\/\/ => (.*)/g) ?? [])]
		.map(([, line]) => `${line}\n`)
		.join('');
	return { name, kind, code, printed };
}
