import { lstatSync, mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ADAPTERS, LANGUAGES, TEMPLATES, type Choices } from './choices.js';
import { checkChoices, projectFiles, type ProjectFiles } from './files.js';
import { OWN } from './manifest.js';
import { askChoice, askConsent, askFolder } from './prompts.js';

const names = (choices: object): string => Object.keys(choices).join(', ');

const USAGE = `Usage: create-kitlib [folder] [options]

Makes a new project. It asks for what is left out, or with no terminal takes the first choice.

  --template <name>    ${names(TEMPLATES)}
  --language <name>    ${names(LANGUAGES)}
  --adapter <name>     ${names(ADAPTERS)}
  --packages <folder>  Copy kitlib's packed tarballs from here, and do not take it from npm
  --force              Overwrite files that are in the way
  --yes                Ask nothing. It does not overwrite`;

const [TEXT, FLAG] = [{ type: 'string' }, { type: 'boolean' }] as const;
const OPTIONS = {
	template: TEXT,
	language: TEXT,
	adapter: TEXT,
	packages: TEXT,
	force: FLAG,
	yes: { ...FLAG, short: 'y' },
	help: { ...FLAG, short: 'h' },
	version: { ...FLAG, short: 'v' }
};

type Given = Partial<Choices> & {
	folder?: string;
	force?: boolean;
	help?: boolean;
	version?: boolean;
	asks: boolean;
};

function readArguments(): Given {
	const { values, positionals } = parseArgs({ allowPositionals: true, options: OPTIONS });
	const given = {
		...values,
		folder: positionals[0],
		asks: !!process.stdin.isTTY && !values.yes
	} as Given;
	if (given.help || given.version) return given;
	if (positionals.length > 1) throw new Error(`"${positionals[1]}" is one folder too many.`);
	if (!given.folder && !given.asks) throw new Error('Name the folder for the project.');
	checkChoices(given);
	return given;
}

async function complete(given: Given, folder: string): Promise<Choices> {
	async function choose<Name extends string>(
		question: string,
		all: Record<Name, string>,
		excluded?: string | false
	): Promise<Name> {
		const choices = Object.entries<string>(all).filter(([name]) => name !== excluded);
		const [first] = choices.map(([name]) => name);
		return (given.asks ? await askChoice(question, choices) : first) as Name;
	}
	const template =
		given.template ??
		(await choose('Which template?', TEMPLATES, given.adapter === 'static' && 'demo'));
	const language = given.language ?? (await choose('Which language?', LANGUAGES));
	const adapter =
		given.adapter ?? (await choose('Which adapter?', ADAPTERS, template === 'demo' && 'static'));
	return { name: basename(resolve(folder)), template, language, adapter, packages: given.packages };
}

/** The files that would be overwritten. It throws if a file is where a folder must be, or the reverse. */
function inTheWay(folder: string, files: ProjectFiles): string[] {
	return Object.keys(files).filter((file) => {
		for (
			let above = dirname(resolve(folder, file));
			above !== dirname(above);
			above = dirname(above)
		) {
			if (unlessMissing(() => statSync(above))?.isDirectory() === false)
				throw new Error(`${above} is a file, where the project needs a folder.`);
		}
		const found = unlessMissing(() => lstatSync(join(folder, file)));
		if (found?.isDirectory())
			throw new Error(`${join(folder, file)} is a folder, where the project needs a file.`);
		return !!found;
	});
}

function unlessMissing<T>(look: () => T): T | undefined {
	try {
		return look();
	} catch (error) {
		const { code } = error as NodeJS.ErrnoException;
		if (code !== 'ENOENT' && code !== 'ENOTDIR') throw error;
	}
}

async function create(given: Given): Promise<void> {
	const folder = given.folder ?? (await askFolder());
	const files = projectFiles(await complete(given, folder));
	const taken = inTheWay(folder, files);
	const question = `${folder} already has ${taken.join(', ')}.`;
	if (
		taken.length > 0 &&
		!given.force &&
		!(given.asks && (await askConsent(`${question} Overwrite?`)))
	) {
		throw new Error(`${question} Nothing was written. Pass --force to overwrite.`);
	}
	for (const [name, content] of Object.entries(files)) {
		const file = join(folder, name);
		mkdirSync(dirname(file), { recursive: true });
		// A symbolic link is removed first, so that the file it points to is not overwritten.
		rmSync(file, { force: true });
		writeFileSync(file, content);
	}
	const quoted = /^[\w./-]+$/.test(folder) ? folder : `'${folder.replaceAll("'", "'\\''")}'`;
	const manager = /^(pnpm|yarn|bun)\//.exec(process.env.npm_config_user_agent ?? '')?.[1] ?? 'npm';
	console.log(
		'%s',
		`\nThe project is ready. Next:\n\n  cd ${quoted}\n  ${manager} install\n  ${manager} run dev\n`
	);
}

let given: Given | undefined;
try {
	given = readArguments();
	if (given.help || given.version) console.log(given.help ? USAGE : OWN.version);
	else await create(given);
} catch (error) {
	console.error('%s', (error as Error).message + (given ? '' : `\n\n${USAGE}`));
	process.exitCode = given ? 1 : 2;
}
