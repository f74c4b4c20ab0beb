<script>
	import { enhance } from '$app/forms';

	let { data, form } = $props();

	const name = $derived(data.profile.name);
	let bound = $state('');
	let followed = $state('');

	const logged =
		() =>
		async ({ update }) => {
			if (!window.skipUpdate) await update();
			window.log.push('updated');
		};
</script>

<h1>{form?.saved}</h1>

<form id="profile" method="POST" action="?/save" use:enhance={logged}>
	<input name="name" value={name} />
	<textarea name="bio">{data.profile.bio}</textarea>
	<select name="size" value={data.profile.size}>
		<option>s</option>
		<option>m</option>
		<option>l</option>
	</select>
	<input name="news" type="checkbox" checked={!!data.profile.news} />
	{#each ['free', 'paid'] as plan (plan)}
		<input name="plan" type="radio" value={plan} checked={data.profile.plan === plan} />
	{/each}
	<input name="plain" />
	<input name="bound" bind:value={bound} />
	<input name="followed" value={followed} oninput={(event) => (followed = event.target.value)} />
	<button>save</button>
</form>

<form id="wait" method="POST" action="?/wait" use:enhance={logged}>
	<input name="name" />
	<input name="then" />
	<button>wait</button>
</form>
<div style="height: 3000px"></div>
