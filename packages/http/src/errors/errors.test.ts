import { expect, test, vi } from 'vitest';
import { isHttpError, isRedirect, publicMessageOf, StatusError, statusOf } from './error-kinds.js';
import { error, redirect } from './errors.js';

function thrownBy(run) {
	try {
		run();
	} catch (thrown) {
		return thrown;
	}
}

test('error() takes a message, a body or nothing', () => {
	expect(thrownBy(() => error(404, 'Gone'))).toEqual({ status: 404, body: { message: 'Gone' } });
	expect(thrownBy(() => error(400, { message: 'm', code: 1 })).body).toEqual({
		message: 'm',
		code: 1
	});
	expect(thrownBy(() => error(503)).body).toEqual({ message: 'Error: 503' });
});

test.each([200, 399, 600, NaN, 404.5])('error() refuses the status %s', (status) => {
	expect(() => error(status, 'x')).toThrow('from 400 to 599');
});

test('redirect() checks its status and location when it is called', () => {
	expect(thrownBy(() => redirect(303, new URL('http://a.test/b')))).toEqual({
		status: 303,
		location: 'http://a.test/b'
	});
	expect(() => redirect(200, '/')).toThrow('from 300 to 308');
	expect(() => redirect(303, '/a\r\nset-cookie: x')).toThrow('as a location');
	expect(() => redirect(303, undefined)).toThrow('as a location');
});

test('what another copy of the package throws is recognised', async () => {
	vi.resetModules();
	const other = await import('./errors.js');
	expect(other.error).not.toBe(error);
	const thrown = thrownBy(() => other.error(418));
	expect([
		isHttpError(thrown),
		isHttpError(thrown, 418),
		isHttpError(thrown, 404),
		isRedirect(thrown)
	]).toEqual([true, true, false, false]);
	expect(isRedirect(thrownBy(() => other.redirect(302, '/')))).toBe(true);
	expect([null, 'text', { status: 418, body: {} }].some((value) => isHttpError(value))).toBe(false);
});

test('only the framework’s own errors have a public status and message', () => {
	const own = new StatusError(413, 'Too Large', 'detail');
	const foreign = Object.assign(new Error('secret'), { status: 400 });
	expect([statusOf(own), publicMessageOf(own)]).toEqual([413, 'Too Large']);
	expect([statusOf(foreign), publicMessageOf(foreign)]).toEqual([500, 'Internal Error']);
});
