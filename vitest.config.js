import { defaultServerConditions } from 'vite';
import { defineConfig } from 'vitest/config';

const conditions = ['@kitlib/source', ...defaultServerConditions];

export default defineConfig({
	test: {
		projects: [
			{
				// Runs on the packages' sources, with no build.
				ssr: { resolve: { conditions } },
				resolve: { conditions },
				test: {
					name: 'unit',
					include: ['packages/*/src/**/*.test.ts', 'scripts/*.test.js'],
					testTimeout: 30_000
				}
			},
			{
				// Runs on the built packages: real builds, servers and browsers.
				test: {
					name: 'integration',
					include: [
						'packages/*/test/*.test.ts',
						'e2e/integration/*.test.js',
						'examples/*/test/*.test.js'
					],
					testTimeout: 120_000,
					hookTimeout: 180_000
				}
			}
		]
	}
});
