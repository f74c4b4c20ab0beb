import { isFormContentType, json, text, toIncoming, type Incoming } from '@kitlib/http';

/** The options of {@link checkOrigin}. */
export interface OriginOptions {
	/** The app's own origin. That of the request's URL by default. */
	origin?: string;
	/** Other origins that may submit forms. `'*'` trusts all. */
	trustedOrigins?: readonly string[];
	/** Gets a message for each refused request. `console.warn` by default. */
	log?: (message: string) => void;
}

const UNSAFE_METHODS = ['POST', 'PUT', 'PATCH', 'DELETE'];

/** Protects against cross-site request forgery. It returns a 403 response for a form from another origin, and otherwise nothing. */
export function checkOrigin(
	source: Request | Incoming,
	options: OriginOptions = {}
): Response | undefined {
	const incoming = 'header' in source ? source : toIncoming(source);
	if (!UNSAFE_METHODS.includes(incoming.method)) return;
	const type = incoming.header('content-type');
	const from = incoming.header('origin');
	// Browsers send `origin` with these methods. So a request with no type and no origin is from an API client.
	if (type ? !isFormContentType(type) : from === null) return;

	const {
		origin = new URL(incoming.url).origin,
		trustedOrigins = [],
		log = console.warn
	} = options;
	if (from === origin || trustedOrigins.some((trusted) => trusted === '*' || trusted === from))
		return;

	log(
		`Refused a ${incoming.method} from ${from === null ? 'no origin' : JSON.stringify(from)} to ` +
			`${origin}. If the first is this app's address, set ORIGIN to it. If it is another site ` +
			'that you trust, add it to csrf.trustedOrigins.'
	);
	const message = `Cross-site ${incoming.method} form submissions are forbidden`;
	if (incoming.header('accept') !== 'application/json') {
		return text(message, { status: 403, headers: { 'content-type': 'text/plain' } });
	}
	const enhanced = incoming.header('x-sveltekit-action') === 'true';
	return json(enhanced ? { type: 'error', error: { message }, message } : { message }, {
		status: 403
	});
}
