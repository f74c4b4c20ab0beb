<script>
	let { data } = $props();
</script>

<h1>Item {data.id}</h1>
