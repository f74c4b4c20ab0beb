<script>
	import { onMount } from 'svelte';
	import { historyOf } from '$lib/history.svelte.js';
	import * as remote from '../feed.remote.js';

	const live = remote.feed('a');
	const value = $derived(await live);
	const history = historyOf({ value: () => value });

	onMount(() => (window.lab = { ...remote, live, history }));
</script>

<h1>{value}</h1>
<form {...remote.touch}><button>touch</button></form>
