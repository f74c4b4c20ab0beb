import { runAction } from '@kitlib/form-actions/server';
import { sequence } from '@kitlib/hooks';
import { error, redirect } from '@kitlib/http';
import { runStep } from '@kitlib/http/steps';
import { createEvent } from '@kitlib/http/server';
import {
	InMemorySpanExporter,
	NodeTracerProvider,
	SimpleSpanProcessor
} from '@opentelemetry/sdk-trace-node';
import { beforeEach, expect, test } from 'vitest';
import { serverTiming } from './server-timing.js';
import { createTracing } from './tracing.js';

const exporter = new InMemorySpanExporter();
new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).register();
beforeEach(() => exporter.reset());

const PARENT = '00f067aa0ba902b7';
const eventWith = (around) =>
	createEvent(
		new Request('https://example.com/?/save', {
			method: 'POST',
			body: new URLSearchParams({ pin: 'private' }),
			headers: { cookie: 'id=private', traceparent: `00-${'1'.repeat(32)}-${PARENT}-01` }
		}),
		{ around }
	);

test('hooks and actions are traced with no server, under the incoming traceparent', async () => {
	const identify = ({ event, resolve }) => resolve(event);
	await sequence(identify)({
		event: eventWith(createTracing()),
		resolve: async (event) =>
			Response.json(await runAction(event, { save: () => ({ pin: 'private' }) }))
	});
	const [action, hook] = exporter.getFinishedSpans();
	expect([action, hook].map((span) => [span.name, span.parentSpanContext.spanId])).toEqual([
		['sveltekit.form_action', hook.spanContext().spanId],
		['sveltekit.handle.sequenced.identify', PARENT]
	]);
	expect(JSON.stringify([action.attributes, hook.attributes])).not.toContain('private');
});

test.each([
	['a redirect', () => redirect(303, '/'), 0],
	['a 404', () => error(404), 0],
	['a 503', () => error(503), 2],
	['an exception', () => Promise.reject(new Error('broken')), 2],
	['a thrown null', () => Promise.reject(null), 2]
])('%s gives its span the right status', async (_, save, code) => {
	await runAction(eventWith(createTracing()), { save });
	expect(exporter.getFinishedSpans().map(({ status }) => status.code)).toEqual([code]);
});

test.each(['api.example.com', 'https://*.example.com', 'https://example.com/api'])(
	'propagateTo refuses %s',
	(origin) => {
		expect(() => createTracing({ propagateTo: [origin] })).toThrow('exact origins');
	}
);

test('Server-Timing stays a short, valid header, whatever the steps are called', async () => {
	const event = eventWith(serverTiming);
	function answer() {
		for (let i = 0; i < 200; i += 1) runStep(event, { kind: 'action', name: 'a"\r\né' }, () => {});
		return Response.redirect('https://example.com/');
	}
	const header = (await runStep(event, { kind: 'request' }, answer)).headers.get('server-timing');
	expect(header).toMatch(/^(action;dur=[\d.]+;desc="a____", )+total;dur=[\d.]+$/);
	expect(header.length).toBeLessThan(1100);
});
