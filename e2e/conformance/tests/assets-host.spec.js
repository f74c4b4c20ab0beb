import { join } from 'node:path';
import { createApp } from '../../support/apps.js';
import { freePort } from '../../support/processes.js';
import { hostStatic } from '../../support/static-host.js';
import { expect, started, test } from '../harness.js';
import { tour } from './small-app.js';

test('paths.assets puts built and static files on another host @js @built', async ({
	page,
	framework
}) => {
	test.slow();
	const port = await freePort();
	const options = `{ paths: { assets: 'http://127.0.0.1:${port}/cdn' } }`;
	const app = await createApp({ framework, from: 'e2e/conformance/apps/small', options });
	await app.build();
	const servers = [
		await app.start(),
		await hostStatic(join(app.directory, 'build/client'), { mount: '/cdn', port })
	];
	try {
		const urls = [];
		page.on('request', (request) => urls.push(request.url()));
		await page.goto(servers[0].origin);
		await started(page);
		await tour(page);
		expect(urls.filter((url) => !url.startsWith(`${servers[1].origin}/cdn/`))).toEqual([
			`${servers[0].origin}/`
		]);
	} finally {
		await Promise.all(servers.map((server) => server.stop()));
		await app.remove();
	}
});
