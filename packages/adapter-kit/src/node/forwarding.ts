import { StatusError } from '@kitlib/http';
import type { RequestSettings } from './variables.js';

/** Gives a request's header by its name in lower case. */
export type HeaderReader = (name: string) => string | null | undefined;

const HOST = /^(?:[\w.-]+|\[[\da-f:.]+\])(?::\d{1,5})?$/i;
/** Hosts that are valid for certain, and need not be parsed. */
const USUAL_HOST = /^(?:127\.0\.0\.1|(?!.*xn--)(?:[a-z\d-]+\.)*[a-z]+)(?::[1-5]?\d{1,4})?$/;
/** Hosts that hardly ever have a certificate: the local machine, addresses, and names with no dot. */
const PLAIN_HOST = /^(?:[\d.]+|\[.*\]|[\w-]+|.*\.localhost)(?::\d+)?$/i;

function refuse(header: string, wanted: string): never {
	throw new StatusError(400, 'Bad Request', `The ${header} header must be ${wanted}.`);
}

/** A chain of proxies makes a list, whose first item is what the client used. */
function first(value: string | null | undefined): string | undefined {
	return value?.split(',', 1)[0]!.trim() || undefined;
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
		return /^https?$/.test(stated) ? stated : refuse(protocolHeader, 'http or https');
	if (encrypted) return 'https';
	// Another site cannot make a browser send this header, so a false one misleads only its sender.
	if (stated === 'http' || stated === 'https') return stated;

	const origin = header('origin');
	if (origin === `https://${host}`) return 'https';
	// A browser that posts from this host's http to its https says that the sites differ.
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
		refuse(forwarded ? hostHeader : 'host', 'a host name with an optional port');

	const port = portHeader && first(header(portHeader));
	if (port && !(/^\d+$/.test(port) && +port <= 65535)) refuse(portHeader, 'a port number');
	if (port) host = `${host.replace(/:\d+$/, '')}:${port}`;

	const found = `${protocolOf(header, host, settings, encrypted)}://${host}`;
	return USUAL_HOST.test(host) || URL.canParse(found)
		? found
		: refuse(forwarded ? hostHeader : 'host', 'a valid host');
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
		header(addressHeader) || refuse(addressHeader, 'present, as ADDRESS_HEADER names it');
	if (addressHeader !== 'x-forwarded-for') return value;
	// Whatever stands left of the trusted proxies' own entries is the client's word.
	return (
		value.split(',').at(-xffDepth)?.trim() ||
		refuse(addressHeader, `a list of at least XFF_DEPTH (${xffDepth}) addresses`)
	);
}
