import { StatusError } from '@kitlib/http';
import type { RequestSettings } from './variables.js';

/** Gives a request's header by its name in lower case. */
export type HeaderReader = (name: string) => string | null | undefined;

const HOST = /^(?:[\w.-]+|\[[\da-f:.]+\])(?::\d{1,5})?$/i;
/** Hosts that hardly ever have a certificate: the local machine, addresses, and names with no dot. */
const PLAIN_HOST = /^(?:[\d.]+|\[.*\]|[\w-]+|.*\.localhost)(?::\d+)?$/i;

function rejectHeader(header: string, wanted: string): never {
	throw new StatusError(400, 'Bad Request', `The ${header} header must be ${wanted}.`);
}

/** Each proxy in a chain adds an item to the header. The first item is what the client used. */
function first(value: string | null | undefined): string | undefined {
	return value?.split(',', 1)[0]?.trim() || undefined;
}

function protocolOf(
	header: HeaderReader,
	host: string,
	settings: RequestSettings,
	encrypted: boolean
): string {
	const { protocolHeader, assumedProtocol = 'https' } = settings;
	const stated = first(header(protocolHeader ?? 'x-forwarded-proto'))?.toLowerCase();
	if (protocolHeader && stated)
		return /^https?$/.test(stated) ? stated : rejectHeader(protocolHeader, 'http or https');
	if (encrypted) return 'https';
	// Another site cannot make a browser send this header, so a false one misleads only its sender.
	if (stated === 'http' || stated === 'https') return stated;

	const origin = header('origin');
	if (origin === `https://${host}`) return 'https';
	// If a page on http posts to https on the same host, the browser marks the request as cross-site.
	if (origin === `http://${host}`)
		return (header('sec-fetch-site') ?? 'same-origin') === 'same-origin' ? 'http' : 'https';
	return PLAIN_HOST.test(host) ? 'http' : assumedProtocol;
}

/** The origin that a request's client used. Throws a 400 if the headers that say so are malformed. */
export function originOf(
	header: HeaderReader,
	settings: RequestSettings,
	encrypted = false
): string {
	const { origin, hostHeader, portHeader } = settings;
	if (origin) return origin;
	const forwarded = hostHeader && first(header(hostHeader));
	let host = forwarded || (header('host') ?? header(':authority') ?? '');
	if (!HOST.test(host))
		rejectHeader(forwarded ? hostHeader : 'host', 'a host name with an optional port');

	const port = portHeader && first(header(portHeader));
	if (port && !(/^\d+$/.test(port) && +port <= 65535)) rejectHeader(portHeader, 'a port number');
	if (port) host = `${host.replace(/:\d+$/, '')}:${port}`;

	const found = `${protocolOf(header, host, settings, encrypted)}://${host}`;
	return URL.canParse(found)
		? found
		: rejectHeader(forwarded ? hostHeader : 'host', 'a valid host');
}

/** The client's address: the socket's, or what the trusted proxies say. */
export function clientAddressOf(
	header: HeaderReader,
	settings: RequestSettings,
	remote: string | undefined
): string {
	const { addressHeader, xffDepth = 1 } = settings;
	if (!addressHeader) {
		if (remote) return remote;
		throw new Error('This connection has no address. Behind a proxy, set ADDRESS_HEADER.');
	}
	const value =
		header(addressHeader) || rejectHeader(addressHeader, 'present, as ADDRESS_HEADER names it');
	if (addressHeader !== 'x-forwarded-for') return value;
	// The client can forge every entry to the left of those that the trusted proxies added.
	return (
		value.split(',').at(-xffDepth)?.trim() ||
		rejectHeader(addressHeader, `a list of at least XFF_DEPTH (${xffDepth}) addresses`)
	);
}
