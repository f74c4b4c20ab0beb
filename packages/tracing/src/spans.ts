import { incomingOf, type RequestEvent } from '@kitlib/http';
import type { Step, StepEvent } from '@kitlib/http/steps';
import type { Attributes } from '@opentelemetry/api';

/** The span of a step. */
export interface SpanDescription {
	name: string;
	attributes: Attributes;
}

const METHODS = [
	'GET',
	'HEAD',
	'POST',
	'PUT',
	'PATCH',
	'DELETE',
	'OPTIONS',
	'CONNECT',
	'TRACE',
	'QUERY'
];

/** A URL without its credentials, its hash and the values of its query, which may hold what a user typed into a form. */
export function redact(url: string): string {
	return url
		.replace(/#.*/s, '')
		.replace(/^(\w+:\/\/)[^/?]*@/, '$1')
		.replace(/\?.*/s, (query) => query.replace(/=[^&]+/g, '=REDACTED'));
}

/** The method, or `_OTHER` for an unknown one, so that a client cannot create new metric series. */
export function knownMethod(method: string | undefined): string {
	return METHODS.find((known) => known === method) ?? '_OTHER';
}

/** Which kind of file a load is in, such as `+page.server`. */
export function nodeTypeOf(file: string | undefined): string {
	return /\+(?:page|layout)(?:\.server)?(?=\.[^/]*$)/.exec(file ?? '')?.[0] ?? 'unknown';
}

function addressOf({ protocol, hostname, port }: URL): Attributes {
	return {
		'server.address': hostname,
		'server.port': Number(port) || (protocol === 'https:' ? 443 : 80)
	};
}

function requestAttributes(event: RequestEvent): Attributes {
	const { url } = event;
	const incoming = incomingOf(event);
	return {
		'http.method': incoming.method,
		'http.url': redact(url.href),
		'sveltekit.is_data_request': event.isDataRequest,
		'sveltekit.is_sub_request': event.isSubRequest,
		'http.request.method': knownMethod(incoming.method),
		'url.scheme': url.protocol.slice(0, -1),
		'url.path': url.pathname,
		'url.query': redact(url.search).slice(1) || undefined,
		'user_agent.original': incoming.header('user-agent') ?? undefined,
		...addressOf(url)
	};
}

/** The name and first attributes of a step's span, or nothing for a step that has none. */
export function describeSpan(event: StepEvent, step: Step): SpanDescription | undefined {
	const { kind, name, id, type, file, url } = step;
	// Only the spans that need the route read it, because a guard whose event's route was read may have to run again.
	const route = (): Attributes => ({ 'http.route': event.route?.id ?? 'unknown' });
	const span = (suffix: string, attributes: Attributes = {}): SpanDescription => ({
		name: `sveltekit.${suffix}`,
		attributes
	});
	const remote = (suffix: string): SpanDescription =>
		span(suffix, {
			[`sveltekit.${suffix}.id`]: id,
			[`sveltekit.${suffix}.type`]: type,
			[`sveltekit.${suffix}.name`]: name
		});

	switch (kind) {
		case 'request':
			return span('handle.root', requestAttributes(event as RequestEvent));
		case 'handle':
			return name === undefined ? undefined : span(`handle.sequenced.${name}`);
		case 'resolve':
		case 'render':
			return span(kind, route());
		case 'load':
			return span('load', {
				'sveltekit.load.node_id': file ?? 'unknown',
				'sveltekit.load.node_type': nodeTypeOf(file),
				'sveltekit.load.environment': 'server',
				...route()
			});
		case 'action':
			return span('form_action', { 'sveltekit.form_action.name': name, ...route() });
		case 'fetch':
			return span('fetch', {
				'http.request.method': knownMethod(name),
				'url.full': url && redact(url.href),
				'sveltekit.fetch.internal': step.internal,
				...(url && addressOf(url))
			});
		case 'remote':
			return type === 'form.post'
				? span('remote.form.post', { 'sveltekit.remote.form.post.id': id })
				: remote('remote.call');
		case 'function':
			return remote('remote.function');
	}
}
