<script>
	import { afterNavigate } from '$app/navigation';

	let draft = $state('');

	afterNavigate(() => (draft = ''));
	export const snapshot = { capture: () => ({ draft }), restore: (value) => (draft = value.draft) };
</script>

<input id="inner" bind:value={draft} />
