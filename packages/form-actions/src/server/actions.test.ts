import { error, redirect } from '@kitlib/http';
import { createEvent } from '@kitlib/http/server';
import { expect, test, vi } from 'vitest';
import { deserialize } from '../client/deserialize.js';
import { fail, isActionFailure } from '../fail.js';
import { actionResponse, checkOrigin, runAction } from './index.js';

const posted = (query = '', body = new URLSearchParams()) =>
	createEvent(new Request(`https://app.test/${query}`, { method: 'POST', body }));

test.each([
	[() => ({ a: 1 }), { type: 'success', status: 200, data: { a: 1 } }],
	[() => {}, { type: 'success', status: 204 }],
	[() => fail(422, { a: 1 }), { type: 'failure', status: 422, data: { a: 1 } }],
	[() => redirect(303, '/b'), { type: 'redirect', status: 303, location: '/b' }],
	[() => error(403, 'No'), { type: 'error', status: 403, error: { body: { message: 'No' } } }],
	[
		() => Promise.reject(fail(400)),
		{ type: 'error', status: 500, error: { message: expect.stringContaining('return fail()') } }
	]
])('outcome %# becomes its result', async (action, result) => {
	expect(await runAction(posted(), { default: action })).toMatchObject(result);
});

test.each([
	['?/save', 200],
	['?a=1&/save', 200],
	['?%2Fsave=', 200],
	['', 404],
	['?/other', 404],
	['?/constructor', 404],
	['?/__proto__', 404],
	['?/default', 404]
])('"%s" is answered with %i', async (query, status) => {
	expect((await runAction(posted(query), { save: () => ({}) })).status).toBe(status);
});

test('a request that no action can take is refused before any runs', async () => {
	const action = vi.fn();
	expect((await runAction(posted(), undefined)).status).toBe(405);
	expect(
		(
			await runAction(posted('', new Blob(['{}'], { type: 'application/json' })), {
				default: action
			})
		).status
	).toBe(415);
	expect((await runAction(posted(), { default: action, other: action })).error.message).toContain(
		'cannot have a default'
	);
	expect(action).not.toHaveBeenCalled();
});

test('fail() wants its status first, and a lookalike is no failure', () => {
	expect(() => fail({ missing: true })).toThrow('status first');
	expect([isActionFailure(fail(400)), isActionFailure({ status: 400, data: {} })]).toEqual([
		true,
		false
	]);
});

test('a result crosses the network with its dates and transported values', async () => {
	const transport = {
		URL: {
			encode: (value) => value instanceof Error && value.message,
			decode: (message) => new Error(message)
		}
	};
	const result = {
		type: 'failure',
		status: 400,
		data: { at: new Date(5), cause: new Error('why') }
	};
	expect(deserialize(await actionResponse(result, { transport }).text(), transport)).toEqual(
		result
	);
	expect(() => actionResponse(result, { routeId: '/a' })).toThrow(
		/inside \/a is not serializable.*data\.cause/
	);
});

test.each([
	['POST', 'text/plain', 'https://app.test', true],
	['POST', 'text/plain', 'https://trusted.test', true],
	['POST', 'TEXT/Plain', 'https://other.test', false],
	['DELETE', 'multipart/form-data; boundary=a', 'http://app.test', false],
	['PUT', 'application/x-www-form-urlencoded', undefined, false],
	['PATCH', undefined, 'null', false],
	['POST', undefined, undefined, true],
	['POST', 'application/json', 'https://other.test', true],
	['GET', 'text/plain', 'https://other.test', true]
])('%s of %s from %s passes: %s', (method, type, origin, passes) => {
	const headers = { ...(type && { 'content-type': type }), ...(origin && { origin }) };
	const log = vi.fn();
	const refusal = checkOrigin(new Request('https://app.test/', { method, headers }), {
		trustedOrigins: ['https://trusted.test'],
		log
	});
	expect(refusal?.status).toBe(passes ? undefined : 403);
	expect(log.mock.calls.flat()).toEqual(
		passes
			? []
			: [
					expect.stringMatching(
						new RegExp(`${origin ?? 'no origin'}.*https://app.test.*ORIGIN.*trustedOrigins`)
					)
				]
	);
});
