import { IncomingMessage, ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import { expect, test } from 'vitest';
import { formActions } from './node.js';

test.each([
	['192.0.2.1', { address: '192.0.2.1' }],
	[undefined, expect.stringContaining('The client has no address')]
])('getClientAddress on a socket whose address is %s', async (value, expected) => {
	const socket = Object.defineProperty(new Socket(), 'remoteAddress', { value });
	const headers = {
		host: 'app.test',
		origin: 'http://app.test',
		accept: 'text/html',
		'content-type': 'application/x-www-form-urlencoded'
	};
	const req = Object.assign(new IncomingMessage(socket), { method: 'POST', url: '/', headers });
	req.rawHeaders = Object.entries(headers).flat();
	const res = new ServerResponse(req);
	const middleware = formActions({ default: (event) => ({ address: event.getClientAddress() }) });
	const error = await new Promise((next) => middleware(req, res, next));
	expect(error?.message ?? res.locals.form).toEqual(expected);
});
