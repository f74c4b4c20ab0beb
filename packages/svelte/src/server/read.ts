import { fromBase64 } from '@kitlib/http/encoding';
import { assets, base } from '@kitlib/svelte/settings';
import { fileResponse, files } from './files.js';

function readDataUrl(url: string): Response {
	const comma = url.indexOf(',');
	const about = url.slice('data:'.length, comma);
	const data = url.slice(comma + 1);
	const bytes = about.endsWith(';base64')
		? fromBase64(data)
		: new TextEncoder().encode(data.replace(/(?:%[\da-f]{2})+/gi, decodeURIComponent));
	const type = about.replace(/;base64$/, '') || 'text/plain';
	return new Response(bytes, {
		headers: { 'content-type': type, 'content-length': `${bytes.length}` }
	});
}

/** The content of an imported asset: `read(url)`, after `import url from './file.txt'`. */
export function read(asset: string): Response {
	if (asset.startsWith('data:')) return readDataUrl(asset);
	const { manifest } = files;
	if (!manifest || !files.read) {
		throw new Error('`read` needs an adapter that supports it, and a server that has started.');
	}
	const prefix = [assets, base].find((one) => one && asset.startsWith(`${one}/`)) ?? '';
	const file = decodeURIComponent(asset.slice(prefix.length + 1).replace(/\?.*/s, ''));
	if (Object.hasOwn(manifest._.server_assets, file)) return fileResponse(manifest, file);
	throw new Error(
		`Asset does not exist: ${file}. Pass \`read\` the URL that importing a file gives.`
	);
}
