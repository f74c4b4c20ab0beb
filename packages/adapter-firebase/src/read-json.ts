import { readOptionalText } from '@kitlib/adapter-kit/files';
import type { AnyRecord } from '@kitlib/http';
import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { ConfigError } from './config-error.js';

/** Reads a config file, which may have comments and a byte order mark. A missing one is `undefined`. */
export function readJson(file: string): AnyRecord | undefined {
	const text = readOptionalText(file);
	if (text === undefined) return;
	const errors: ParseError[] = [];
	const value = parse(text, errors, { allowTrailingComma: true });
	const [error] = errors;
	if (!error && value && typeof value === 'object' && !Array.isArray(value)) return value;
	const line = text.slice(0, error?.offset ?? 0).split('\n').length;
	const cause = error ? printParseErrorCode(error.error) : 'it must be an object';
	throw new ConfigError(
		'INVALID_JSON',
		`${file} is not valid at line ${line}: ${cause}. Mend this line:`,
		text
			.split('\n')
			.slice(line - 1, line)
			.join('')
	);
}
