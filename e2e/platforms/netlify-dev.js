// Usage: node netlify-dev.js TOOLS. Serves the working directory's site on PORT, through Netlify's own dev server.
import { createServer } from 'node:http';
import { join } from 'node:path';
import { fromNode, sendResponse } from '@kitlib/http/node';

const { NetlifyDev } = await import(
	join(process.argv[2], 'node_modules/@netlify/dev/dist/main.js')
);
const online = [
	'aiGateway',
	'blobs',
	'database',
	'edgeFunctions',
	'environmentVariables',
	'geolocation',
	'images'
];
const off = Object.fromEntries(online.map((name) => [name, { enabled: false }]));
const netlify = new NetlifyDev({
	...off,
	projectRoot: process.cwd(),
	serverAddress: null,
	staticFiles: { directories: ['build'] }
});
await netlify.start();

createServer(async (req, res) => {
	const response = await netlify.handle(
		fromNode(req, { origin: `http://${req.headers.host}` }).request()
	);
	await sendResponse(res, response ?? new Response('Not found', { status: 404 }));
}).listen(process.env.PORT, '127.0.0.1');
