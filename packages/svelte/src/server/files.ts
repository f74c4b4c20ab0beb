import type { Incoming } from '@kitlib/http';
import type { ServerInitOptions, SSRManifest } from './manifest.js';

/** The running server's files, and the adapter's ways to open them. */
export const files: { manifest?: SSRManifest } & Omit<ServerInitOptions, 'env'> = {};

/** A response with the content of a file of the client's output. */
export function fileResponse(manifest: SSRManifest, file: string): Response {
	let reader: ReadableStreamDefaultReader | undefined;
	const body = new ReadableStream({
		async start() {
			reader = (await files.read!(file))?.getReader();
			if (!reader) throw new Error(`The adapter could not open ${file}.`);
		},
		async pull(controller) {
			const { done, value } = await reader!.read();
			if (done) controller.close();
			else controller.enqueue(value);
		},
		cancel: (reason) => reader?.cancel(reason)
	});
	const type = manifest.mimeTypes[file.slice(file.lastIndexOf('.'))];
	const size = manifest._.server_assets[file];
	const headers = new Headers({ 'content-type': type ?? 'application/octet-stream' });
	if (size !== undefined) headers.set('content-length', `${size}`);
	return new Response(body, { headers });
}

/** Answers an internal request with a static or prerendered file, if its path under `base` is one. */
export async function fetchFile(
	manifest: SSRManifest,
	base: string,
	encoded: string,
	incoming: Incoming
): Promise<Response | undefined> {
	if (incoming.method !== 'GET' && incoming.method !== 'HEAD') return;
	const path = decodeURIComponent(encoded);
	const ask = (): Promise<Response> => {
		const url = new URL(incoming.url);
		url.pathname = base + encoded;
		return fetch(url, {
			method: incoming.method,
			headers: { accept: incoming.header('accept') ?? '*/*' }
		});
	};

	const file = [path.slice(1), `${path.replace(/\/$/, '')}/index.html`.slice(1)].find(
		(name) => manifest.assets.has(name) || Object.hasOwn(manifest._.server_assets, name)
	);
	if (file) return files.read ? fileResponse(manifest, file) : ask();

	const other = path.endsWith('/') ? path.slice(0, -1) : `${path}/`;
	const page = [base + path, base + other].find((name) => manifest._.prerendered_routes.has(name));
	if (page) return files.readPrerendered ? files.readPrerendered(page) : ask();
}
