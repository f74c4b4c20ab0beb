import { expect, test } from 'vitest';
import { createApp, openApp, settle, useFakeBrowser } from '../../test/fake-app.js';

useFakeBrowser();

test.each([
	[{ type: 'success', status: 200, data: 'saved' }, '/ v1', { status: 200, form: 'saved' }],
	[{ type: 'failure', status: 422, data: 'wrong' }, '/ v1', { status: 422, form: 'wrong' }],
	[{ type: 'error', status: 403, error: { message: 'No' } }, '/ 403', { error: { message: 'No' } }],
	[{ type: 'redirect', status: 303, location: '/' }, '/ v2', { status: 200, form: null }]
])('the result %j shows %s', async (result, screen, page) => {
	const app = await openApp('/');
	app.version = 2;
	void app.router.applyAction(result);
	await settle();
	expect(app.screen).toBe(screen);
	expect(app.router.page).toMatchObject(page);
});

test('an error is not shown on a page that was navigated to in the meantime', async () => {
	const app = await openApp('/');
	app.hold('match /');
	void app.router.showError({ message: 'Late' });
	await app.goto('/a');
	await app.release('match /');
	expect(app.rendered).toEqual(['/ v1', '/a v1']);
});

test('before the first page, changing the page says that the router has not started', async () => {
	const { router } = createApp('/');
	expect(() => router.update({})).toThrow('The router has not started');
	expect(() => router.shallow('', {})).toThrow('before the router has started');
	await expect(router.showError({ message: 'No' })).rejects.toThrow('The router has not started');
});
