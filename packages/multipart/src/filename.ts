import { byteLength } from '@kitlib/http/encoding';

/** File systems take 255 bytes. The rest is room for what makes a name unique. */
const MAX_BYTES = 230;
/** Controls, what Windows forbids, and the marks that make `exe.txt` show as `txt.exe`. */
const UNSAFE = /[\p{Cc}\p{Cs}\p{Bidi_Control}<>:"|?*]/gu;
const DEVICE = /^(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[\d¹²³]) *(?:\.|$)/i;

/** A name's stem, and its extension with the dot. */
export function splitExtension(name: string): [string, string] {
	const dot = name.lastIndexOf('.');
	return dot > 0 && name.length - dot <= 16 ? [name.slice(0, dot), name.slice(dot)] : [name, ''];
}

function shorten(name: string): string {
	if (byteLength(name) <= MAX_BYTES) return name;
	const [stem, extension] = splitExtension(name);
	const kept = [...stem].slice(0, MAX_BYTES);
	while (byteLength(kept.join('') + extension) > MAX_BYTES) kept.pop();
	return kept.join('') + extension;
}

/**
 * A client's file name as one that is safe in a folder on any system: with no path, no leading dot
 * or dash, no device's name and a bounded length. Letters of every script are kept.
 */
export function safeFilename(filename: string | undefined): string {
	const last = (filename ?? '').split(/[/\\]/).at(-1)!;
	const plain = shorten(last.replace(UNSAFE, '_').replace(/^[\s.]+/, '')).replace(/[\s.]+$/, '');
	return (plain.startsWith('-') || DEVICE.test(plain) ? `_${plain}` : plain) || 'upload';
}
