<script>
	let height = $state(0);

	export const snapshot = { capture: () => height, restore: (value) => (height = value) };
</script>

<button onclick={() => (height = 50000)}>more</button>
<div style:height="{height}px"></div>
