<script>
	import { enhance } from '$app/forms';
	import { signIn, signOut } from '@auth/sveltekit/client';

	let { data } = $props();
</script>

<h1>{data.session?.user.name ?? 'Nobody'}</h1>

<form method="POST" action="?/signIn" use:enhance>
	<input type="hidden" name="providerId" value="credentials" />
	<input type="hidden" name="redirectTo" value="/account" />
	<input name="name" value="Ada" />
	<input name="password" value="open sesame" />
	<button id="action-in">In</button>
	<button id="action-out" formaction="?/signOut">Out</button>
</form>

<button
	id="client-in"
	onclick={() => signIn('credentials', { name: 'Grace', password: 'open sesame' })}
>
	In
</button>
<button id="client-wrong" onclick={() => signIn('credentials', { name: 'Eve', password: 'guess' })}>
	In
</button>
<button id="client-out" onclick={() => signOut()}>Out</button>
