import { base, build, files, prerendered, version } from '$service-worker';

self.addEventListener('install', () => self.skipWaiting());
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));
self.addEventListener('fetch', (event) => {
	if (event.request.url.endsWith('/from-worker')) {
		event.respondWith(Response.json({ base, build, files, prerendered, version }));
	}
});
