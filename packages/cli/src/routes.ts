import type { TreeNode } from '@kitlib/router-core';
import type { OpenProject } from '@kitlib/vite';
import type { Command } from './command.js';

interface Listed {
	id: string;
	methods: string[];
	mode: string;
	csr: boolean;
	socket: boolean;
	guards: string[];
}

type Table = string[][];

async function list(project: OpenProject): Promise<Listed[]> {
	const { modeOf } = await import('@kitlib/vite');
	return (await project.describe()).routes.map((route) => ({
		id: route.id,
		methods: [...new Set([...route.pageMethods, ...route.endpointMethods])],
		mode: modeOf(route),
		csr: route.csr,
		socket: route.socket,
		guards: route.guards
	}));
}

const methodsOf = ({ methods, socket }: Listed): string =>
	[...methods, ...(socket ? ['socket'] : [])].join(' ');
const modeText = ({ mode, csr }: Listed): string => (csr ? mode : `${mode}, no JavaScript`);

function filesOf(node: TreeNode | undefined): string[] {
	return [node?.server, node?.universal, node?.component].filter((file) => file !== undefined);
}

async function listing(project: OpenProject): Promise<[unknown, Table]> {
	const all = await list(project);
	const rows = all.map((route) => [
		route.id,
		methodsOf(route),
		modeText(route),
		route.guards.join(', ')
	]);
	return [all, [['Route', 'Methods', 'Mode', 'Guards'], ...rows]];
}

async function explanation(
	project: OpenProject,
	given: string
): Promise<[unknown, Table] | undefined> {
	const url = new URL(
		/^https?:\/\//.test(given) ? given : `http://localhost/${given.replace(/^\//, '')}`
	);
	const found = await project.match(url).catch((error) => {
		throw error instanceof URIError
			? new Error(`${given} is malformed: it has a "%" that starts no escape.`)
			: error;
	});
	if (!found) return;
	const { nodes, routes, hooks } = project.files;
	const files = routes.find(({ id }) => id === found.id);
	const route = (await list(project)).find(({ id }) => id === found.id);
	if (!files || !route)
		throw new Error(`${given} matched ${found.id}, which is not among the app's routes.`);
	const { page, endpoint = null } = files;
	const facts = {
		...route,
		params: found.params,
		hooks: [hooks.universal, hooks.server, ...route.guards].filter((file) => file !== undefined),
		layouts: page?.layouts.flatMap((index) => filesOf(nodes[index ?? -1])) ?? [],
		page: filesOf(nodes[page?.leaf ?? -1]),
		endpoint
	};
	const lines = {
		Route: [route.id],
		Params: Object.entries(found.params).map(
			([name, value]) => `${name} = ${JSON.stringify(value)}`
		),
		Methods: [methodsOf(route)],
		Mode: [modeText(route)],
		Hooks: facts.hooks,
		Layouts: facts.layouts,
		Page: facts.page,
		Endpoint: endpoint ? [endpoint] : []
	};
	return [
		facts,
		Object.entries(lines).flatMap(([label, all]) =>
			all.map((one, i) => [i === 0 ? label : '', one])
		)
	];
}

/** Sends what the app's modules print to stderr, because a program may parse this command's stdout. */
async function withStdoutOnStderr<T>(work: () => Promise<T>): Promise<T> {
	const { write } = process.stdout;
	process.stdout.write = process.stderr.write.bind(process.stderr);
	try {
		return await work();
	} finally {
		process.stdout.write = write;
	}
}

/** `kitlib routes`. */
export const routes: Command = {
	summary: 'List the routes in matching order, or say which one a URL leads to',
	help: `kitlib routes [url] [--json] [--mode <mode>]

  url     A path or a whole URL, with the base path. The exit code is 1 if no route takes it
  --json  Print JSON
  --mode  Says which .env files are read`,
	options: { json: { type: 'boolean' }, mode: { type: 'string' } },
	positionals: 1,
	async run({ json, mode }, [url]) {
		const { formatTable, openProject } = await import('@kitlib/vite');
		let base = '';
		const answer = await withStdoutOnStderr(async () => {
			const project = await openProject({ mode: mode as string });
			base = project.base;
			return (url === undefined ? listing(project) : explanation(project, url)).finally(
				project.close
			);
		});
		if (json) console.log('%s', JSON.stringify(answer?.[0] ?? null, null, '\t'));
		else if (answer) console.log('%s', formatTable(answer[1]));
		if (!answer)
			console.error(
				'%s',
				`No route takes ${url}.${base && ` The app's paths start with ${base}.`}`
			);
		return answer ? 0 : 1;
	}
};
