<script>
	import { pushState } from '$app/navigation';

	let step = $state(0);
	let text = $state('');

	export const snapshot = { capture: () => text, restore: (value) => (text = value) };

	$effect(() => {
		if (step) pushState('', { step });
	});
</script>

<button onclick={() => step++}>next</button>
<input bind:value={text} />
<h1>{text}</h1>
