import type { UpgradeListener } from '@kitlib/adapter-kit/node';
import type { HttpServer, ProxyOptions } from 'vite';

/** Whether Vite's `proxy` option sends a URL elsewhere. */
export function isProxied(
	proxy: Record<string, string | ProxyOptions> | undefined,
	url: string
): boolean {
	return Object.keys(proxy ?? {}).some((key) =>
		key.startsWith('^') ? new RegExp(key).test(url) : url.startsWith(key)
	);
}

/** Passes the WebSocket requests of a dev or preview server to the app, except Vite's own and proxied ones. */
export function listenForUpgrades(
	server: HttpServer | null,
	proxy: Parameters<typeof isProxied>[0],
	listener: UpgradeListener
): void {
	const own: UpgradeListener = (req, socket, head) => {
		const forVite = /^vite-(hmr|ping)$/.test(req.headers['sec-websocket-protocol'] ?? '');
		if (!forVite && !isProxied(proxy, req.url ?? '/')) listener(req, socket, head);
	};
	server?.on('upgrade', own);
}
