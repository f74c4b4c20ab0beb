import { error, invalid, redirect } from '@sveltejs/kit';
import * as v from 'valibot';
import { command, form, query, requested } from '$app/server';
import { store } from '$lib/server/store.js';

function count(name) {
	const counts = (store().counts ??= { checks: 0, saves: 0, reads: 0 });
	counts[name] += 1;
}

export const serverRuns = command(() => store().counts);

export const getTitles = query(() => {
	count('reads');
	return store().notes.join();
});

const schema = v.pipe(
	v.unknown(),
	v.check(() => (count('checks'), true)),
	v.object({
		id: v.optional(v.union([v.string(), v.number()])),
		title: v.pipe(v.string(), v.minLength(2, 'short')),
		more: v.object({ note: v.pipe(v.string(), v.maxLength(3, 'long')) }),
		intent: v.optional(v.string())
	})
);

export const entry = form(schema, async (data, issue) => {
	const { title } = data;
	count('saves');
	if (title === 'taken') invalid('whole', issue.title('taken'), issue.more('group'));
	if (title === 'away') redirect(303, '/?from=entry');
	if (title === 'here') redirect(303, '/forms/members');
	if (title === 'crash') error(409, 'conflict');
	store().notes.push(title);
	if (title === 'refresh') void getTitles().refresh();
	if (title === 'set') getTitles().set('by the server');
	if (title === 'requested') await requested(getTitles, 1).refreshAll();
	return [title, data.id, data.intent].filter((part) => part !== undefined);
});

export const bare = form(() => 'done');
export const controls = form('unchecked', (data) =>
	JSON.stringify(data, (_, value) => (value instanceof File ? `file ${value.name}` : value))
);
