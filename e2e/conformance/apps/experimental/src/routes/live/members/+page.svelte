<script>
	import { onMount } from 'svelte';
	import { page } from '$app/state';
	import { historyOf } from '$lib/history.svelte.js';
	import * as remote from '../feed.remote.js';

	const live = remote.feed(page.url.searchParams.get('name') ?? 'a');
	const history = historyOf({
		current: () => live.current,
		ready: () => live.ready,
		loading: () => live.loading,
		error: () => live.error && (live.error.body?.message ?? 'other'),
		connected: () => live.connected,
		done: () => live.done
	});

	onMount(() => (window.lab = { ...remote, live, history }));
</script>

<h1>{live.current}</h1>
<p>{live.ready} {live.loading} {live.connected} {live.done}</p>
