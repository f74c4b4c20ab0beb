import { ADAPTERS, DROPPED_OPTIONS } from './adapters.js';

/** The oldest release of each peer that kitlib runs with. */
const OLDEST: Record<string, [major: number, minor: number]> = {
	svelte: [5, 0],
	vite: [6, 3],
	'@sveltejs/vite-plugin-svelte': [5, 0]
};

/** Whether a version range allows only releases older than this one. It is false for a URL or a tag. */
function isBelow(range: string | undefined, [major, minor]: [number, number]): boolean {
	const [, sign, first, second] = /^([~^]?)(\d+)(?:\.(\d+))?[\w.-]*$/.exec(range ?? '') ?? [];
	return (
		Number(first) < major || (Number(first) === major && sign !== '^' && Number(second) < minor)
	);
}

/** What keeps an app with these dependencies from running on kitlib at all. */
export function blockersOf(dependencies: Record<string, string>): string[] {
	const kit = dependencies['@sveltejs/kit'];
	const found = Object.entries(OLDEST)
		.filter(([name, oldest]) => isBelow(dependencies[name], oldest))
		.map(
			([name, oldest]) =>
				`${name} is ${dependencies[name]}, but kitlib needs ${oldest.join('.')} or later. Upgrade it first.`
		);
	if (/^[~^]?(?!2\b)\d/.test(kit ?? ''))
		found.unshift(`@sveltejs/kit is ${kit}, but kitlib runs apps of SvelteKit 2.`);
	return found;
}

/** Warnings for the adapters that kitlib has no replacement for. */
export function adapterWarnings(dependencies: Record<string, string>): string[] {
	return Object.keys(dependencies)
		.filter(
			(name) =>
				/^(?!@kitlib\/).*(svelte.*adapter|adapter.*svelte)/.test(name) &&
				!Object.hasOwn(ADAPTERS, name)
		)
		.map((name) => `${name} is kept. It works if it uses only the documented Builder.`);
}

/** The lines of a file that kitlib does not support. `adapters` are those that it imports. */
export function sourceWarnings(file: string, text: string, adapters: string[]): string[] {
	const rules: Array<[RegExp, string]> = [
		[
			/['"]@sveltejs\/kit\/(internal|src|types)\b/,
			"imports SvelteKit's internals, which kitlib does not have"
		],
		[
			/\.svelte-kit\/(generated|output\/server)\b/,
			"names one of SvelteKit's generated files, which kitlib lays out differently"
		],
		...adapters.flatMap((kind) =>
			(DROPPED_OPTIONS[kind] ?? []).map((name): [RegExp, string] => [
				new RegExp(`\\b${name}\\s*:`),
				`may give the adapter "${name}", which is no option of kitlib's`
			])
		)
	];
	return text
		.split('\n')
		.flatMap((line, i) =>
			rules
				.filter(([pattern]) => pattern.test(line))
				.map(([, fault]) => `${file}:${i + 1} ${fault}.`)
		);
}
