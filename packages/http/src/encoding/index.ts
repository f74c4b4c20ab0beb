// `@kitlib/http/encoding`: from text to bytes and back, in every runtime.
export { fromBase64, toBase64 } from './base64.js';
export { byteLength } from './byte-length.js';
export { readLines } from './lines.js';
