import { isHttpError, isRedirect, isResponse, isStatusError } from '@kitlib/http';
import type { Step } from '@kitlib/http/steps';
import { SpanStatusCode, type Span } from '@opentelemetry/api';
import type { Ending } from './settle.js';
import { redact } from './spans.js';

const KIND = Symbol.for('kitlib.kind');

function kindOf(value: unknown): unknown {
	return (value as { [KIND]?: unknown } | null | undefined)?.[KIND];
}

/** The `error.type` of a step that has failed. Redirects and client errors do not count as failures. */
export function errorTypeOf({ failed, value }: Ending): string | undefined {
	if (isResponse(value) || isHttpError(value) || isStatusError(value)) {
		return value.status >= 500 ? `${value.status}` : undefined;
	}
	if (!failed || isRedirect(value) || kindOf(value) === 'ValidationError') return undefined;
	return value instanceof Error ? value.name : '_OTHER';
}

function resultOf({ failed, value }: Ending): Record<string, string | number> {
	if (isRedirect(value))
		return { type: 'redirect', status: value.status, location: redact(value.location) };
	if (isHttpError(value))
		return { type: 'known_error', status: value.status, message: value.body.message };
	if (isStatusError(value)) return { type: 'known_error', status: value.status };
	if (kindOf(value) === 'ActionFailure')
		return { type: 'failure', status: (value as { status: number }).status };
	return failed ? { type: kindOf(value) === 'ValidationError' ? 'invalid' : 'unknown_error' } : {};
}

/** Notes on a span how its step ended. */
export function recordOutcome(span: Span, name: string, { kind }: Step, ending: Ending): void {
	const { failed, value } = ending;
	for (const [key, member] of Object.entries(resultOf(ending)))
		span.setAttribute(`${name}.result.${key}`, member);
	if (isResponse(value) && kind !== 'handle') {
		span.setAttribute('http.response.status_code', value.status);
		const size = value.headers.get('content-length');
		if (kind === 'resolve') span.setAttribute('http.response.body.size', size ?? 'unknown');
	}
	const type = errorTypeOf(ending);
	if (!type) return;
	const message = !failed
		? undefined
		: isHttpError(value)
			? value.body.message
			: (value as Error | undefined)?.message;
	if (failed) span.recordException(value instanceof Error ? value : { name: type, message });
	span.setAttribute('error.type', type).setStatus({ code: SpanStatusCode.ERROR, message });
}
