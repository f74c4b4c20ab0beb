import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline/promises';
import { createPatch, FILE_HEADERS_ONLY } from 'diff';
import type { Command } from '../command.js';
import { planMigration } from './plan.js';

async function agreed(): Promise<boolean> {
	const terminal = createInterface(process.stdin, process.stdout);
	const answer = await terminal.question('Make these changes? (y/N) ').catch(() => '');
	terminal.close();
	return /^y(es)?$/i.test(answer.trim());
}

const readable = (bytes: string): string => Buffer.from(bytes, 'latin1').toString();

function printList(title: string, items: string[]): void {
	if (items.length > 0)
		console.log('%s', `${title}\n${items.map((item) => `  - ${item}\n`).join('')}`);
}

/** `kitlib migrate`. */
export const migrate: Command = {
	summary: 'Move a SvelteKit 2 app to kitlib',
	help: `kitlib migrate [folder] [--yes | --dry-run]

It shows its changes, and asks before it makes them.

  --yes      Do not ask
  --dry-run  Only show them`,
	options: { yes: { type: 'boolean', short: 'y' }, 'dry-run': { type: 'boolean' } },
	positionals: 1,
	async run(values, [folder = '.'], { version }) {
		const root = resolve(folder);
		const { changes, blockers, warnings } = planMigration(root, version);
		printList('Not supported, so nothing was changed:', blockers);
		if (blockers.length > 0) return 1;
		for (const { file, before, after } of changes) {
			console.log(
				'%s',
				createPatch(file, readable(before), readable(after), undefined, undefined, {
					context: 1,
					headerOptions: FILE_HEADERS_ONLY
				})
			);
		}
		printList('Not supported, or to be checked by hand:', warnings);
		if (changes.length === 0) {
			console.log('This app is on kitlib already.');
			return 0;
		}
		if (values['dry-run']) return 0;
		if (!values.yes && !(process.stdin.isTTY && (await agreed()))) {
			console.error('Nothing was changed. Pass --yes to make these changes.');
			return 1;
		}
		for (const { file, after } of changes) writeFileSync(join(root, file), after, 'latin1');
		console.log('Done. Install the dependencies again, and then build.');
		return 0;
	}
};
