import { FIXED, GREETING } from '$app/env/public';

self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));
self.addEventListener('fetch', (event) => {
	if (event.request.url.endsWith('/from-worker'))
		event.respondWith(new Response(`${GREETING} ${FIXED}`));
});
