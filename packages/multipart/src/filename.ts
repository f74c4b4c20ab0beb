import { byteLength } from '@kitlib/http/encoding';

/** File systems allow 255 bytes. The rest is left for the suffix that makes a name unique. */
const MAX_BYTES = 230;
/** Control characters, those that Windows forbids, and the direction marks that can make `txt.exe` look like `exe.txt`. */
const UNSAFE = /[\p{Cc}\p{Cs}\p{Bidi_Control}<>:"|?*]/gu;
/** The names that Windows keeps for devices. */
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
 * Makes a client's file name safe to use in a folder on any system. The result has no path, no leading
 * dot or dash and a limited length, and is not the name of a device. Letters of every alphabet are kept.
 */
export function safeFilename(filename: string | undefined): string {
	const path = filename ?? '';
	const last = path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
	const plain = shorten(last.replace(UNSAFE, '_').replace(/^[\s.]+/, '')).replace(/[\s.]+$/, '');
	return (plain.startsWith('-') || DEVICE.test(plain) ? `_${plain}` : plain) || 'upload';
}
