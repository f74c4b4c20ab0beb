// Lets Node import `.wasm`, `.txt` and `.bin` files as Workers do. The app's dependencies need this
// in dev, and the whole built server needs it while it is prerendered or previewed.
import { registerHooks } from 'node:module';
import { moduleCode, WORKER_MODULE } from './worker-modules.js';

registerHooks({
	load(url, context, next) {
		if (!url.startsWith('file:') || !WORKER_MODULE.test(url)) return next(url, context);
		return { format: 'module', source: moduleCode(new URL(url)), shortCircuit: true };
	}
});
