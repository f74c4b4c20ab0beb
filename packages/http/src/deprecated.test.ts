import { expect, test } from 'vitest';
import * as deprecated from './deprecated.js';
import * as encoding from './encoding/index.js';
import * as escaping from './escape.js';
import * as etag from './etag.js';
import * as root from './index.js';
import { askForConnectionContext, giveConnectionContext } from './long-lived.js';
import * as paths from './paths.js';
import * as responses from './responses/index.js';
import * as steps from './steps/index.js';
import * as transport from './transport.js';

test('each old name in the root is the same value as in its own entry point', () => {
	const moved = {
		...encoding,
		...escaping,
		...etag,
		...paths,
		...responses,
		...steps,
		...transport,
		markLasting: askForConnectionContext,
		hostLasting: giveConnectionContext
	};
	for (const name of Object.keys(deprecated)) expect(root[name], name).toBe(moved[name]);
	expect(Object.values(deprecated)).not.toContain(undefined);
});
