<script>
	import { page } from '$app/state';
	import { turn } from '$lib/turn.js';
	import { sign, who, whoInBatch } from '$lib/who.remote.js';

	await turn();
</script>

<h1>page of {page.data.user}</h1>
<p>query of {await who()}, batch of {await whoInBatch(1)}</p>
<form {...sign}>{sign.result}</form>
