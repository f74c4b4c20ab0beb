<script>
	import { createAuthClient } from 'better-auth/svelte';
	import { enhance } from '$app/forms';
	import { invalidateAll } from '$app/navigation';
	import { account } from '$lib/account.js';

	let { data } = $props();
</script>

<h1>{data.name ?? 'nobody'}</h1>
<form method="POST" use:enhance>
	<button id="up" formaction="?/up">up</button>
	<button id="out" formaction="?/out">out</button>
</form>
<button id="in" onclick={() => createAuthClient().signIn.email(account).then(invalidateAll)}>
	in
</button>
