import { readdirSync, readFileSync } from 'node:fs';

/** Each public entry point's name, by its source file. */
const NAMES = new Map(
	readdirSync('packages').flatMap((folder) => {
		const { name, exports } = JSON.parse(readFileSync(`packages/${folder}/package.json`, 'utf8'));
		return Object.entries(exports)
			.filter(([, entry]) => entry['@kitlib/source']?.endsWith('.ts'))
			.map(([path, entry]) => [
				`packages/${folder}${entry['@kitlib/source'].slice(1)}`,
				name + path.slice(1)
			]);
	})
);

/** Names each module as it is imported, and not by its file. */
function nameModules({ converter }) {
	converter.on('createDeclaration', (context, module) => {
		const file =
			module.parent?.isProject() &&
			context.getSymbolFromReflection(module)?.declarations?.[0]?.fileName;
		module.name = [...NAMES].find(([source]) => file && file.endsWith(source))?.[1] ?? module.name;
	});
}

/** Names each page by its heading, and keeps the packages' and the examples' after the manual's. */
function nameDocuments({ converter }) {
	converter.on('createDocument', (_, page) => {
		const title = /^# (.+)/
			.exec(page.content.map(({ text }) => text).join(''))?.[1]
			.replaceAll('`', '');
		const folder = /^(packages|examples)\//.exec(page.name)?.[1];
		page.name = [
			folder && (folder === 'packages' ? 'Packages' : 'Examples'),
			title?.replace('@kitlib/', '') ?? page.name
		]
			.filter(Boolean)
			.join('/');
	});
}

export default {
	name: 'kitlib',
	entryPoints: [...NAMES.keys()],
	plugin: [nameModules, nameDocuments],
	readme: 'README.md',
	projectDocuments: [
		'docs/*.md',
		'packages/*/README.md',
		'examples/*/README.md',
		'CONTRIBUTING.md',
		'SECURITY.md'
	],
	searchInDocuments: true,
	searchInComments: true,
	highlightLanguages: ['js', 'ts', 'svelte', 'sh', 'json', 'jsonc', 'nginx', 'html', 'css'],
	disableSources: true,
	includeHierarchySummary: false,
	excludeExternals: true,
	validation: { notExported: false, notDocumented: true },
	requiredToBeDocumented: ['Variable', 'Function', 'Class', 'Interface', 'TypeAlias'],
	treatWarningsAsErrors: true,
	out: 'docs/site'
};
