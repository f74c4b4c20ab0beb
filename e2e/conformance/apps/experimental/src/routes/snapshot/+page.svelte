<script>
	let draft = $state('');

	const title = await Promise.resolve('Draft');

	export const snapshot = { capture: () => draft, restore: (value) => (draft = value) };
</script>

<h1>{title}</h1>
<input bind:value={draft} />
