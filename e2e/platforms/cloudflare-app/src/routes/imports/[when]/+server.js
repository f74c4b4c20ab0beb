import * as library from 'with-modules';
import { building } from '$app/environment';
import plain from '$lib/add.wasm';
import queried from '$lib/add.wasm?module';
import bytes from '$lib/bytes.bin';
import text from '$lib/words.txt';

export const prerender = 'auto';
export const entries = () => [{ when: 'built' }];

const add = (module) => new WebAssembly.Instance(module).exports.add(2, 3);

export const GET = () =>
	Response.json({
		building,
		sums: [plain, queried, library.wasm].map(add),
		texts: [text, library.text],
		bytes: [bytes, library.bytes].map((buffer) => [...new Uint8Array(buffer)])
	});
