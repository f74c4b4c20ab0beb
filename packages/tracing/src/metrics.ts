import { incomingOf, isResponse, type RequestEvent } from '@kitlib/http';
import type { Step, StepEvent } from '@kitlib/http/steps';
import { metrics, type Attributes, type Histogram } from '@opentelemetry/api';
import { errorTypeOf } from './outcome.js';
import type { Ending } from './settle.js';
import { knownMethod, nodeTypeOf } from './spans.js';

/** The buckets that the HTTP conventions advise, in seconds. */
const BUCKETS = [0.005, 0.01, 0.025, 0.05, 0.075, 0.1, 0.25, 0.5, 0.75, 1, 2.5, 5, 7.5, 10];

/** Begins to measure a step. It gives the function that ends that, if the step has a metric. */
export type Measure = (event: StepEvent, step: Step) => ((ending: Ending) => void) | undefined;

/** Makes the instruments. The SDK must have started: those made before it record nothing. */
export function createMeasure(): Measure {
	const meter = metrics.getMeter('sveltekit');
	const duration = (name: string, description: string): Histogram =>
		meter.createHistogram(name, {
			description,
			unit: 's',
			advice: { explicitBucketBoundaries: BUCKETS }
		});
	const requests = duration('http.server.request.duration', 'The time until a response begins');
	const loads = duration('sveltekit.load.duration', 'The time that a load takes');
	const actions = duration('sveltekit.form_action.duration', 'The time that a form action takes');
	const active = meter.createUpDownCounter('http.server.active_requests', {
		description: 'Requests whose response has not begun',
		unit: '{request}'
	});

	function time(histogram: Histogram, event: StepEvent, own: Attributes): (ending: Ending) => void {
		const begun = performance.now();
		return (ending) => {
			const status = isResponse(ending.value) ? ending.value.status : undefined;
			const known = Object.entries({
				...own,
				'http.route': event.route?.id,
				'http.response.status_code': status,
				'error.type': errorTypeOf(ending)
			}).filter(([, value]) => value != null);
			histogram.record((performance.now() - begun) / 1000, Object.fromEntries(known) as Attributes);
		};
	}

	return (event, { kind, name, file }) => {
		if (kind === 'load')
			return time(loads, event, {
				'sveltekit.load.node_id': file,
				'sveltekit.load.node_type': nodeTypeOf(file)
			});
		if (kind === 'action') return time(actions, event, { 'sveltekit.form_action.name': name });
		if (kind !== 'request' || (event as RequestEvent).isSubRequest) return;
		const own = {
			'http.request.method': knownMethod(incomingOf(event as RequestEvent).method),
			'url.scheme': event.url.protocol.slice(0, -1)
		};
		const end = time(requests, event, own);
		active.add(1, own);
		return (ending) => {
			active.add(-1, own);
			end(ending);
		};
	};
}
