<script>
	let { data, children } = $props();
</script>

<h1>{data.seen}</h1>
{@render children()}
