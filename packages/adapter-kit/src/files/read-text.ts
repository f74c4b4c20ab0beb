import { fs } from './fs.js';

/** A text file in UTF-8, or in UTF-16 if its byte order mark says so. The mark is left out. */
function decode(file: string): string {
	const bytes = fs.readFileSync(file);
	const mark = bytes.length >= 2 ? bytes.readUInt16BE(0) : 0;
	const encoding = mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8';
	return new TextDecoder(encoding).decode(bytes);
}

/** A file's text, the same whichever editor saved it: with no byte order mark, and with LF line ends. */
export function readText(file: string): string {
	return decode(file).replace(/\r\n?/g, '\n');
}

/** A file's text with no byte order mark, or `undefined` if there is no such file. Line ends stay as they are. */
export function readOptionalText(file: string): string | undefined {
	return fs.existsSync(file) ? decode(file) : undefined;
}
