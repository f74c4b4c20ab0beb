import { styleText } from 'node:util';
import type { Logger } from '../types.js';

/** Makes a logger. Unless it is `verbose`, `minor` and `info` print nothing. */
export function createLogger(verbose = false): Logger {
	const indent = (message: string): string => `${message}`.replace(/^/gm, '  ');
	const paint = (style: Parameters<typeof styleText>[0], message: string): string =>
		process.stdout.isTTY ? styleText(style, indent(message)) : indent(message);
	return Object.assign((message: string) => console.log(indent(message)), {
		success: (message: string) => console.log(paint('green', `✔ ${message}`)),
		error: (message: string) => console.error(paint('red', message)),
		warn: (message: string) => console.warn(paint('yellow', message)),
		minor: (message: string) => void (verbose && console.log(paint('gray', message))),
		info: (message: string) => void (verbose && console.log(indent(message)))
	});
}
