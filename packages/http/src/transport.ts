// `@kitlib/http/transport`: the app's `transport` hook, in the form that devalue takes.
import type { Transport } from './types.js';

type Coders = Record<string, (value: unknown) => unknown>;

function pick(transport: Transport, direction: 'encode' | 'decode'): Coders {
	return Object.fromEntries(
		Object.entries(transport).map(([name, coder]) => [name, (value) => coder[direction](value)])
	);
}

/** A transport's `encode` functions by name, as devalue takes them. */
export function encodersOf(transport: Transport = {}): Coders {
	return pick(transport, 'encode');
}

/** A transport's `decode` functions by name, as devalue takes them. */
export function decodersOf(transport: Transport = {}): Coders {
	return pick(transport, 'decode');
}
