function isNode(): boolean {
	return typeof navigator === 'undefined'
		? typeof process !== 'undefined' && !!process.versions?.node
		: !!navigator.userAgent?.startsWith('Node.js');
}

function readSetting(): boolean {
	// Other runtimes read a body in native code, which never calls the methods of a subclass.
	if (!isNode()) return false;
	const value = process.env.KITLIB_FAST_BODIES?.trim() || 'on';
	if (value === 'on' || value === 'off') return value === 'on';
	throw new Error(`KITLIB_FAST_BODIES is ${JSON.stringify(value)}, but must be "on" or "off".`);
}

/**
 * Whether the bodies of requests and responses may skip their web streams, which are slow on Node.
 * It is set by an environment variable, so that every copy of this package in a process agrees.
 */
export const FAST_BODIES: boolean = /* @__PURE__ */ readSetting();
