import * as pagefind from 'pagefind';

/** A Vite plugin that indexes the prerendered pages, and puts the index among the client's files. */
export function searchIndex() {
	let isServerBuild;
	return {
		name: 'search-index',
		apply: 'build',
		configResolved(config) {
			isServerBuild = config.build.ssr;
		},
		writeBundle: {
			order: 'post',
			sequential: true,
			async handler() {
				if (!isServerBuild) return;
				const { index } = await pagefind.createIndex();
				await index.addDirectory({ path: '.svelte-kit/output/prerendered/pages' });
				await index.writeFiles({ outputPath: '.svelte-kit/output/client/pagefind' });
				await pagefind.close();
			}
		}
	};
}
