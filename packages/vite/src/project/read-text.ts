import { readFileSync } from 'node:fs';

/** A file's text, the same whichever editor saved it: with no byte order mark, and LF line ends. */
export function readText(file: string): string {
	const bytes = readFileSync(file);
	const mark = bytes.length >= 2 ? bytes.readUInt16BE(0) : 0;
	const encoding = mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8';
	return new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, '\n');
}
