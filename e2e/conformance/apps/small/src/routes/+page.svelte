<script>
	let clicks = $state(0);
</script>

<h1>Home</h1>
<button onclick={() => clicks++}>{clicks}</button>
