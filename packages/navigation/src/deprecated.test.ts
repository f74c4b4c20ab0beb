import { readServerData } from '@kitlib/load/client';
import { expect, test } from 'vitest';
import { createApp, settle, useFakeBrowser } from '../test/fake-app.js';
import { BY_PATH, goto, invalidate, listenersOf, preloadData, start, State } from './parts.js';

useFakeBrowser();

async function started() {
	const app = createApp('/');
	const state = new State(app.options, { reader: async () => ({ readServerData }) }, BY_PATH);
	await start(state);
	return { app, state };
}

test('a State shows how far a navigation has come, and can keep it from scrolling', async () => {
	const { app, state } = await started();
	app.window.scrollTo(0, 300);
	app.hold('data /a', 'render /a');
	void goto(state, '/a');
	await settle();
	expect([state.loads, state.latest.url.pathname]).toEqual([1, '/a']);
	expect(state.active.loading).toBeInstanceOf(Promise);
	await app.release('data /a');
	expect(state.active.loading).toBeUndefined();
	expect(state.active.passage.navigation.type).toBe('goto');
	state.skipScroll = true;
	expect(state.skipScroll).toBe(true);
	await app.release('render /a');
	expect([state.active, state.shown.view.page, app.window.scrollY]).toEqual([
		undefined,
		state.page,
		300
	]);
});

test('a State can abandon a navigation, update the page and drop a preload', async () => {
	const { app, state } = await started();
	app.hold('data /a');
	void goto(state, '/a');
	await settle();
	state.abandon();
	await app.release('data /a');
	await state.update({ status: 201 });
	expect([app.screen, state.page.status]).toEqual(['/ v1', 201]);

	await preloadData(state, '/b');
	expect((await state.preloaded.outcome).url.pathname).toBe('/b');
	state.preloaded = undefined;
	await goto(state, '/b');
	expect(app.requests).toEqual(['/', '/a', '/b', '/b']);
});

test('a State gives its listeners, its waiting invalidation and its announcer', async () => {
	const { app, state } = await started();
	expect(state.audience.listeners).toBe(listenersOf(state));
	app.version = 2;
	void invalidate(state);
	expect([state.invalidations.pending, state.clearsState]).toEqual([true, true]);
	await state.refreshing;
	expect(app.screen).toBe('/ v2');
	state.announce();
	expect(app.window.document.getElementById('svelte-announcer').textContent).toBe('untitled page');
});
