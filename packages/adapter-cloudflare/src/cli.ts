import { parseArgs } from 'node:util';
import { writeTypes } from './config/platform-types.js';
import { readWrangler } from './config/wrangler.js';

const USAGE =
	'Usage: kitlib-cloudflare types [--config wrangler.jsonc] [--env NAME] [--out-dir .svelte-kit]';

try {
	const text = { type: 'string' } as const;
	const { values, positionals } = parseArgs({
		allowPositionals: true,
		options: { config: text, env: text, 'out-dir': text }
	});
	if (positionals.join() !== 'types') throw new Error(USAGE);
	const wrangler = readWrangler({
		config: values.config,
		platformProxy: { environment: values.env }
	});
	console.log(`Wrote ${writeTypes(wrangler, values['out-dir'] ?? '.svelte-kit')}`);
} catch (error) {
	console.error((error as Error).message);
	process.exitCode = 1;
}
