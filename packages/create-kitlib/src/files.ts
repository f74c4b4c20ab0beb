import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ADAPTERS, LANGUAGES, TEMPLATES, type Choices } from './choices.js';
import { manifestOf, ownPackages, packageName } from './manifest.js';
import { tarballsFor } from './tarballs.js';
import { toTypeScript } from './typescript.js';

/** The content of each file of a project, by its path with forward slashes. */
export type ProjectFiles = Record<string, string | Uint8Array>;

const json = (value: unknown): string => `${JSON.stringify(value, null, '\t')}\n`;

function readTemplate(name: string): Array<[string, string]> {
	const folder = fileURLToPath(new URL(`../templates/${name}`, import.meta.url));
	return (
		readdirSync(folder, { recursive: true, encoding: 'utf8' })
			.filter((file) => statSync(join(folder, file)).isFile())
			// npm leaves a .gitignore out of a package.
			.map((file) => [
				file.replaceAll('\\', '/').replace(/^gitignore$/, '.gitignore'),
				readFileSync(join(folder, file), 'utf8')
			])
	);
}

function platformFiles({ adapter, name }: Choices): Record<string, string> {
	if (adapter === 'static') return { 'src/routes/+layout.js': 'export const prerender = true;\n' };
	if (adapter === 'cloudflare') {
		const assets = { directory: '.cloudflare', binding: 'ASSETS' };
		const config = {
			name: packageName(name),
			compatibility_date: '2026-08-04',
			main: '.cloudflare/_worker.js',
			assets
		};
		return { 'wrangler.jsonc': json(config) };
	}
	if (adapter !== 'firebase') return {};
	const headers = [
		{
			source: '/_app/immutable/**',
			headers: [{ key: 'Cache-Control', value: 'public, max-age=31536000, immutable' }]
		}
	];
	const hosting = {
		public: 'public',
		rewrites: [{ source: '**', function: { functionId: 'ssr' } }],
		headers
	};
	return { 'firebase.json': json({ hosting, functions: { source: 'functions' } }) };
}

/** Throws if a choice is unknown, or if two choices do not go together. */
export function checkChoices({ template, language, adapter }: Partial<Choices>): void {
	for (const [kind, value, known] of [
		['template', template, TEMPLATES],
		['language', language, LANGUAGES],
		['adapter', adapter, ADAPTERS]
	] as const) {
		if (value !== undefined && !Object.hasOwn(known, value))
			throw new Error(
				`There is no ${kind} "${value}". Choose from: ${Object.keys(known).join(', ')}.`
			);
	}
	if (template === 'demo' && adapter === 'static')
		throw new Error('The demo has forms, which need a server. Choose another adapter or template.');
}

/** The files of a new project. It writes nothing. */
export function projectFiles(choices: Choices): ProjectFiles {
	checkChoices(choices);
	const { name, template, language, adapter, packages } = choices;
	const tarballs = packages ? tarballsFor(packages, ownPackages(choices)) : [];
	const sources = [
		...readTemplate('base'),
		...readTemplate(template),
		...Object.entries(platformFiles(choices))
	]
		.map(([file, text]): [string, string] => [
			file,
			text.replaceAll('PROJECT_NAME', packageName(name))
		])
		.map(([file, text]) => (language === 'ts' ? toTypeScript(file, text) : [file, text]));
	const compilerOptions = {
		strict: true,
		allowJs: true,
		checkJs: true,
		skipLibCheck: true,
		moduleResolution: 'bundler'
	};
	return {
		...Object.fromEntries(sources),
		...Object.fromEntries(tarballs.map(({ file, bytes }) => [`vendor/${file}`, bytes])),
		'package.json': json(
			manifestOf(
				choices,
				Object.fromEntries(tarballs.map((one) => [one.name, `file:vendor/${one.file}`]))
			)
		),
		[`${language}config.json`]: json({ extends: './.svelte-kit/tsconfig.json', compilerOptions }),
		[`vite.config.${language}`]: `import adapter from '@kitlib/adapter-${adapter}';
import { sveltekit } from '@kitlib/all/vite';
import { defineConfig } from 'vite';

export default defineConfig({ plugins: [sveltekit({ adapter: adapter() })] });
`
	};
}
