import { expect, started } from '../harness.js';

/* The pages under /forms/members and /live put their remote functions in `window.lab`. Its `history`
has, for each member, what an effect that reads only that member saw at each of its runs. */

/** Loads a page, and waits until it has its `lab`. */
export async function openLab(page, path) {
	await page.goto(path);
	await started(page);
	await page.waitForFunction(() => window.lab);
}

/** Waits until an expression of the page, such as `lab.history`, holds what is expected. */
export function expectInPage(page, expression, expected) {
	const value = expect.poll(() => page.evaluate(expression));
	const isRecord = expected?.constructor === Object;
	return isRecord ? value.toMatchObject(expected) : value.toEqual(expected);
}
