<script>
	let draft = $state('');

	export const snapshot = { capture: () => draft, restore: (value) => (draft = value) };
</script>

<input bind:value={draft} />
