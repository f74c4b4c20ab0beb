<script>
	import { superForm } from 'sveltekit-superforms';

	let { data } = $props();

	// svelte-ignore state_referenced_locally
	const { form, errors, message, enhance } = superForm(data.form);
</script>

<form method="POST" use:enhance>
	<input name="name" bind:value={$form.name} />
	<button>send</button>
</form>
<p id="problem">{$errors.name}</p>
<p id="message">{$message}</p>
