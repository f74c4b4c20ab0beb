import { createEvent } from '@kitlib/http/server';
import { expect, test } from 'vitest';
import { createUses } from '../tracking/uses.js';
import { serverLoads } from './server-loads.js';

test('what a tracer reads of the event is no dependency of a load', async () => {
	const seen = [];
	const around = ({ route, params, url }, run) => {
		seen.push([route.id, params.id, url.pathname]);
		return run();
	};
	const event = createEvent(new Request('https://example.com/items/1'), { around });
	Object.assign(event, { route: { id: '/items/[id]' }, params: { id: '1' } });

	const { uses } = await serverLoads(event, [({ params }) => ({ other: params.other })])(0);
	expect(seen).toEqual([['/items/[id]', '1', '/items/1']]);
	expect(uses).toEqual({ ...createUses(), params: new Set(['other']) });
});
