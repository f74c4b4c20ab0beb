import { type Incoming } from '@kitlib/http';
import { findFileName, toggleSlash } from '@kitlib/http/paths';
import type { ServerInitOptions, SSRManifest } from './manifest.js';

/** The running server's files, and the adapter's ways to open them. */
export const files: { manifest?: SSRManifest } & Omit<ServerInitOptions, 'env'> = {};

/** A response with the content of a file of the client's output. */
export function fileResponse(manifest: SSRManifest, file: string): Response {
	// Opened now, so that a file which is gone fails the request before its status is sent.
	const opening = files.read?.(file);
	let reader: ReadableStreamDefaultReader | undefined;
	const body = new ReadableStream({
		async pull(controller) {
			reader ??= (await opening)?.getReader();
			if (!reader) throw new Error(`The adapter could not open ${file}.`);
			const { done, value } = await reader.read();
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
	const name = path.slice(1);
	if (files.read && Object.hasOwn(manifest._.server_assets, name))
		return fileResponse(manifest, name);

	const other = toggleSlash(path);
	const found =
		[name, `${path.replace(/\/$/, '')}/index.html`.slice(1)]
			.flatMap((one) => findFileName(manifest.assets, one) ?? [])
			.map((one) => `${base}/${one}`)[0] ??
		[base + path, base + other].find((one) => manifest._.prerendered_routes.has(one));
	if (!found) return;
	const served = await files.readServed?.(found);
	if (served) return served;
	// The platform serves this file, so it is asked as a browser would ask it.
	const url = new URL(found.replace(/[%?#]/g, encodeURIComponent), incoming.url);
	const response = await fetch(url, {
		method: incoming.method,
		headers: { accept: incoming.header('accept') ?? '*/*' }
	});
	const type = manifest._.prerenderedTypes?.get(found);
	if (!type || !response.ok) return response;
	// A platform that goes by the file's name does not know what type it had.
	const typed = new Response(response.body, response);
	typed.headers.set('content-type', type);
	return typed;
}
