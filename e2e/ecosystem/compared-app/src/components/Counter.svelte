<script>
	let count = $state(0);
</script>

<button onclick={() => count++}>{count} clicks</button>
