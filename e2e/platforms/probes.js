import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { expectPage, openStarted } from '../support/browser.js';

/** Stops a server when the test ends. */
export async function forTest(starting) {
	const server = await starting;
	onTestFinished(server.stop);
	return server;
}

/** A request on a connection of its own, with any headers, to a port or a socket's path. */
export async function ask(where, path, { body, ...options } = {}) {
	const to =
		typeof where === 'string' ? { socketPath: where } : { host: '127.0.0.1', port: where.port };
	const sent = request({ ...to, path, agent: false, ...options });
	if (body) sent.write(body);
	const [response] = await once(sent.end(), 'response');
	const received = await text(response);
	return {
		status: response.statusCode,
		headers: response.headers,
		text: received,
		json: () => JSON.parse(received)
	};
}

/** Starts a response of the app that stays unfinished until `finish` is called. */
export async function holdRequest({ origin }) {
	const gate = createServer().listen(0, '127.0.0.1');
	await once(gate, 'listening');
	onTestFinished(() => void gate.close().closeAllConnections());
	const [response, [, res]] = await Promise.all([
		fetch(`${origin}/wait?gate=http://127.0.0.1:${gate.address().port}`),
		once(gate, 'request')
	]);
	const body = response.text();
	body.catch(() => {});
	return { body, finish: () => res.end('and finished') };
}

/** Signs in and out of the app in a browser. */
export async function expectSignIn(page) {
	await openStarted(page, '/');
	await page.fill('input', 'Ada; ü');
	await page.click('#in');
	await expectPage(page.locator('h1')).toHaveText('Ada; ü 1');
	await openStarted(page, '/');
	await expectPage(page.locator('h1')).toHaveText('Ada; ü 1');
	await page.click('#out');
	await expectPage(page.locator('h1')).toHaveText('nobody 1');
}
