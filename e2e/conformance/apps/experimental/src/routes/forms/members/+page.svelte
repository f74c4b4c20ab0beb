<script>
	import { onMount } from 'svelte';
	import { page } from '$app/state';
	import { historyOf } from '$lib/history.svelte.js';
	import { bare, entry, getTitles, serverRuns } from './members.remote.js';

	// The query says how the form is set up. A test gives the callback and the preflight their bodies.
	const has = (name) => page.url.searchParams.has(name);
	const form = has('for') ? entry.for('k') : entry;
	const callback = (instance) => window.lab.callback(instance);
	const validate = (value) => window.lab.preflight(value);

	if (has('preflight')) form.preflight({ '~standard': { version: 1, vendor: 'test', validate } });
	if (has('script')) form.enhance(callback);
	const attributes = has('enhance') ? form.enhance(callback) : form;

	let shown = $state(true);
	const history = historyOf({
		pending: () => form.pending,
		submitted: () => form.submitted,
		result: () => form.result,
		issues: () => form.fields.allIssues()?.map(({ message }) => message),
		title: () => form.fields.title.value(),
		note: () => form.fields.more.note.value()
	});

	onMount(() => {
		const show = (value) => (shown = value);
		window.lab = { form, entry, bare, getTitles, serverRuns, history, show };
	});
</script>

{#if shown}
	<form id="entry" {...attributes}>
		<input id="title" {...form.fields.title.as('text')} />
		<input id="note" {...form.fields.more.note.as('text')} />
		<button id="send" disabled={has('disable') && form.pending > 0}>send</button>
		<button id="draft" {...form.fields.intent.as('submit', 'draft')}>draft</button>
		<button id="reset" type="reset">reset</button>
	</form>
{/if}
<form id="bare" {...bare}><button>{bare.result ?? 'bare'}</button></form>
<p id="result">{form.result}</p>
<p id="submitted">{form.submitted} {form.pending}</p>
<p id="titles">{await getTitles()}</p>
