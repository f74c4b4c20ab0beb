<script>
	import { enhance } from '$app/forms';

	let { form } = $props();
</script>

<svelte:head><title>Sign in · Notes</title></svelte:head>

<form class="card" method="POST" action="?/signIn" use:enhance>
	<h1>A place for your notes</h1>
	<p class="soft">Sign in, or pick a name and a password to start.</p>
	<label>
		Name <input name="name" value={form?.name ?? ''} autocomplete="username" required />
	</label>
	<label>
		Password <input name="password" type="password" autocomplete="current-password" required />
	</label>
	{#if form?.problem}<p class="problem" role="alert">{form.problem}</p>{/if}
	<div class="row">
		<button class="primary">Sign in</button>
		<button formaction="?/register">Create an account</button>
	</div>
</form>

<style>
	form {
		display: grid;
		gap: 1rem;
		max-width: 27rem;
		margin: 6vh auto 0;
		padding: 2rem;
	}
</style>
