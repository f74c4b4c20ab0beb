import { defaultServerConditions } from 'vite';
import { defineConfig } from 'vitest/config';

// Node cannot load what packages offer bundlers under `module`.
const conditions = [
	'@kitlib/source',
	...defaultServerConditions.filter((name) => name !== 'module')
];

/** A project that runs on the built packages: real builds, servers and browsers. */
const built = (name, ...include) => ({
	test: {
		name,
		include,
		testTimeout: 240_000,
		hookTimeout: 600_000,
		expect: { poll: { timeout: 20_000 } }
	}
});

export default defineConfig({
	test: {
		maxWorkers: 2,
		projects: [
			{
				// Runs on the packages' sources, with no build.
				ssr: { resolve: { conditions } },
				resolve: { conditions },
				test: {
					name: 'unit',
					include: ['packages/*/src/**/*.test.ts', 'scripts/*.test.js'],
					testTimeout: 60_000,
					expect: { poll: { timeout: 10_000 } }
				}
			},
			built('integration', 'e2e/integration/*.test.js', 'examples/*/test/*.test.js'),
			built('stress', 'e2e/stress/*.test.{js,ts}'),
			built('install', 'e2e/install/!(git-url).test.js'),
			built('git-url', 'e2e/install/git-url.test.js'),
			...['ecosystem', 'platforms'].map((name) => built(name, `e2e/${name}/*.test.js`))
		]
	}
});
