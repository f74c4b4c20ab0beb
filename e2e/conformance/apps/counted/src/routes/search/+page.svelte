<script>
	import { enhance } from '$app/forms';
	import { ran } from '$lib/runs.js';

	let { data, form } = $props();

	$effect(() => ran('search data', data));
	$effect(() => ran('search form', form));
</script>

<h1>Found {data.found} {data.order} {form?.said}</h1>
<form method="POST" use:enhance>
	<button id="save" formaction="?/save">save</button>
	<button id="refuse" formaction="?/refuse">refuse</button>
</form>
