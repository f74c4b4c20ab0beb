import { readdirSync, readFileSync } from 'node:fs';

/** Each public entry point's name, by its source file. */
const NAMES = new Map(
	readdirSync('packages').flatMap((folder) => {
		const { name, exports } = JSON.parse(readFileSync(`packages/${folder}/package.json`, 'utf8'));
		return Object.entries(exports)
			.filter(([, entry]) => entry['@kitlib/source'])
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

export default {
	name: 'kitlib',
	entryPoints: [...NAMES.keys()],
	plugin: [nameModules],
	readme: 'none',
	excludeExternals: true,
	validation: { notExported: false },
	out: 'docs/api'
};
