import { incomingOf, type Incoming, type RequestEvent } from '@kitlib/http';
import { NO_TRACING, type Around, type Step, type StepEvent } from '@kitlib/http/steps';
import {
	context,
	createContextKey,
	propagation,
	SpanKind,
	trace,
	type Context,
	type Span,
	type TextMapGetter
} from '@opentelemetry/api';
import { createMeasure, type Measure } from './metrics.js';
import { recordOutcome } from './outcome.js';
import { propagate } from './propagate.js';
import { settle } from './settle.js';
import { describeSpan } from './spans.js';

/** The options of {@link createTracing}. */
export interface TracingOptions {
	/** Other origins that `event.fetch` sends `traceparent` to. The app's own routes always get it. */
	propagateTo?: readonly string[];
}

/** The `around` of an event, a load or a server. */
export type Tracer = Around<StepEvent>;

/** The key of the innermost step that has a span. Spans that the app starts itself do not count. */
const STEP = createContextKey('kitlib.step');
/** Where OpenTelemetry's HTTP instrumentation looks for the route of its own span. */
const HTTP_METADATA = createContextKey('OpenTelemetry SDK Context Key RPC_METADATA');

type Running = { span: Span; step: Step };

// Propagators ask for the headers that they know, by name.
const HEADERS: TextMapGetter<Incoming> = {
	keys: (incoming) => [...incoming.request().headers.keys()],
	get: (incoming, name) => incoming.header(name.toLowerCase()) ?? undefined
};

function running(): Running | undefined {
	return context.active().getValue(STEP) as Running | undefined;
}

function originsOf(listed: readonly string[]): Set<string> {
	const wrong = listed.find(
		(origin) => !/^https?:\/\/[^/*]+\/?$/.test(origin) || !URL.canParse(origin)
	);
	if (wrong === undefined) return new Set(listed.map((origin) => new URL(origin).origin));
	throw new TypeError(
		`propagateTo needs exact origins, such as "https://api.example.com", not ${JSON.stringify(wrong)}.`
	);
}

function spanKindOf({ kind, internal }: Step): SpanKind {
	if (kind === 'fetch' && !internal) return SpanKind.CLIENT;
	// A span that is active here is the HTTP server's own, or that of an `event.fetch`.
	return kind === 'request' && !trace.getSpan(context.active())
		? SpanKind.SERVER
		: SpanKind.INTERNAL;
}

/** Outside kitlib's server there is no request step, so a step with no parent span continues the trace in the request's headers. */
function parentOf(event: StepEvent, { kind }: Step): Context {
	const active = context.active();
	const isFirst = kind === 'request' || (!trace.getSpan(active) && 'request' in event);
	return isFirst ? propagation.extract(active, incomingOf(event as RequestEvent), HEADERS) : active;
}

function exposeSpans(event: RequestEvent, root: Span): void {
	event.tracing = {
		enabled: true,
		root,
		get current() {
			return running()?.span ?? root;
		}
	};
}

function nameRoute({ route, isSubRequest }: RequestEvent, span: Span, parent: Context): void {
	span.setAttribute('http.route', route.id ?? 'unknown');
	const http = parent.getValue(HTTP_METADATA) as { route?: string } | undefined;
	if (http && route.id && !isSubRequest) http.route = route.id;
}

/** Makes the `around` that gives steps their spans and metrics, through the OpenTelemetry SDK that is registered. */
export function createTracing({ propagateTo = [] }: TracingOptions = {}): Tracer {
	const origins = originsOf(propagateTo);
	const tracer = trace.getTracer('sveltekit');
	let measure: Measure | undefined;

	return (event, run, step) => {
		// A remote function that the browser called gets no span of its own, because the call already has one.
		const outer = running()?.step;
		const isCall = step.kind === 'function' && outer?.kind === 'remote' && outer.id === step.id;
		const described = isCall ? undefined : describeSpan(event, step);
		if (!described) return run();

		const parent = parentOf(event, step);
		const span = tracer.startSpan(
			described.name,
			{ kind: spanKindOf(step), attributes: described.attributes },
			parent
		);
		const own = trace.setSpan(parent, span).setValue(STEP, { span, step } satisfies Running);
		if ((event as RequestEvent).tracing === NO_TRACING) exposeSpans(event as RequestEvent, span);
		if (step.headers && (step.internal || (step.url && origins.has(step.url.origin))))
			propagate(own, step.headers, step.internal);
		measure ??= createMeasure();
		const measured = measure(event, step);

		return settle(
			() => context.with(own, run),
			(ending) => {
				if (step.kind === 'request') nameRoute(event as RequestEvent, span, parent);
				recordOutcome(span, described.name, step, ending);
				measured?.(ending);
				span.end();
			}
		);
	};
}
