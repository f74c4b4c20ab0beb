// Teaches Node the imports that Workers have, for the app's dependencies in dev and for all of a
// built server while it is prerendered or previewed.
import { registerHooks } from 'node:module';
import { moduleCode, WORKER_MODULE } from './worker-modules.js';

registerHooks({
	load(url, context, next) {
		if (!url.startsWith('file:') || !WORKER_MODULE.test(url)) return next(url, context);
		return { format: 'module', source: moduleCode(new URL(url)), shortCircuit: true };
	}
});
