import { DEFAULT_BODY_LIMIT, parseByteSize } from '@kitlib/http';

/** These variables never take the adapter's prefix, even if that prefix is `KITLIB_`. */
const UNPREFIXED = ['KITLIB_BUFFERED_RESPONSES', 'KITLIB_FILES_IN_MEMORY', 'KITLIB_REQUEST_QUEUE'];

/** The error for an environment variable whose value cannot be used. */
export class SettingError extends Error {}

/** Reads a server's settings from environment variables, whose names may have a prefix. An empty variable counts as unset. */
export class Variables {
	#env: Record<string, string | undefined>;
	#prefix: string;

	constructor(env: Record<string, string | undefined>, prefix = '') {
		this.#env = env;
		this.#prefix = prefix;
	}

	/** The value without the white space around it. */
	text(name: string): string | undefined {
		return this.#env[this.#prefix + name]?.trim() || undefined;
	}

	/** The value as `parse` reads it. If that gives `undefined`, the error says what is `allowed`. */
	read<T>(name: string, allowed: string, parse: (text: string) => T | undefined): T | undefined {
		const text = this.text(name);
		const value = text === undefined ? undefined : parse(text);
		if (text === undefined || value !== undefined) return value;
		throw new SettingError(
			`${this.#prefix}${name} is ${JSON.stringify(text)}, but must be ${allowed}.`
		);
	}

	/** A whole number from `least` to `most`. `unit` describes it in the error. */
	integer(name: string, least: number, most: number, unit = 'a whole number'): number | undefined {
		return this.read(name, `${unit} from ${least} to ${most}`, (text) =>
			/^\d+$/.test(text) && +text >= least && +text <= most ? +text : undefined
		);
	}

	/** Reads a number of seconds, and returns it in milliseconds. */
	duration(name: string): number | undefined {
		const seconds = this.integer(name, 0, 2_000_000, 'a whole number of seconds');
		return seconds === undefined ? undefined : seconds * 1000;
	}

	/** The name of a header, in lower case. */
	header(name: string): string | undefined {
		return this.read(name, 'the name of a header', (text) =>
			/^[\w-]+$/.test(text) ? text.toLowerCase() : undefined
		);
	}

	/** A switch that is written as `on` or `off`. */
	onOff(name: string): boolean | undefined {
		return this.read(name, '"on" or "off"', (text) =>
			text === 'on' || text === 'off' ? text === 'on' : undefined
		);
	}

	/** Throws if a variable has the prefix but none of these names, which is most likely a typo. */
	assertOnly(names: string[]): void {
		const stray = Object.keys(this.#env).find(
			(name) =>
				this.#prefix &&
				name.startsWith(this.#prefix) &&
				!UNPREFIXED.includes(name) &&
				!names.includes(name.slice(this.#prefix.length))
		);
		if (!stray) return;
		throw new SettingError(
			`${stray} has the adapter's envPrefix, but is none of its settings: ${names.join(', ')}.`
		);
	}
}

/** How a server learns a request's origin and client, and how large a body it takes. */
export interface RequestSettings {
	/** The app's public origin. If it is set, no header is read to find the origin. */
	origin?: string;
	/** The header in which a trusted proxy puts the protocol. */
	protocolHeader?: string;
	/** The header in which a trusted proxy puts the host. */
	hostHeader?: string;
	/** The header in which a trusted proxy puts the port. */
	portHeader?: string;
	/** The header in which a trusted proxy puts the client's address. */
	addressHeader?: string;
	/** How many trusted proxies have added to `x-forwarded-for`. 1 by default. */
	xffDepth?: number;
	/** The largest request body, in bytes. */
	bodyLimit?: number;
	/** How many milliseconds a body may stall. It applies only on Node. */
	bodyTimeout?: number;
	/** The protocol to assume when the request does not show it. `'https'` by default. */
	assumedProtocol?: 'http' | 'https';
}

/** The variables that {@link readRequestSettings} reads. */
export const REQUEST_VARIABLES: string[] = [
	'ORIGIN',
	'PROTOCOL_HEADER',
	'HOST_HEADER',
	'PORT_HEADER',
	'ADDRESS_HEADER',
	'XFF_DEPTH',
	'BODY_SIZE_LIMIT'
];

/** The body limit that `BODY_SIZE_LIMIT` sets. */
export function readBodyLimit(variables: Variables): number {
	const allowed = 'a number of bytes with an optional K, M or G, or Infinity';
	return variables.read('BODY_SIZE_LIMIT', allowed, parseByteSize) ?? DEFAULT_BODY_LIMIT;
}

/** Reads and checks the settings that every long-running server has. */
export function readRequestSettings(variables: Variables): RequestSettings {
	return {
		origin: variables.read('ORIGIN', 'an http or https URL, such as https://example.com', (text) =>
			/^https?:\/\//i.test(text) && URL.canParse(text) ? new URL(text).origin : undefined
		),
		protocolHeader: variables.header('PROTOCOL_HEADER'),
		hostHeader: variables.header('HOST_HEADER'),
		portHeader: variables.header('PORT_HEADER'),
		addressHeader: variables.header('ADDRESS_HEADER'),
		xffDepth: variables.integer('XFF_DEPTH', 1, 100),
		bodyLimit: readBodyLimit(variables)
	};
}
