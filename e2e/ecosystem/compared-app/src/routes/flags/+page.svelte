<script>
	let { data } = $props();
</script>

<h1>Beta: {data.beta}</h1>
