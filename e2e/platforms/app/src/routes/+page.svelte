<script>
	import { enhance } from '$app/forms';

	let { data } = $props();
</script>

<h1>{data.user ?? 'nobody'} {data.visits}</h1>
<form method="POST" action="?/signIn" use:enhance>
	<input name="name" />
	<button id="in">in</button>
	<button id="out" formaction="?/signOut">out</button>
</form>
