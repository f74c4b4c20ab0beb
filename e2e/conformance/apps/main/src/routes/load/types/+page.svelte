<script>
	let { data } = $props();
</script>

<h1>
	{data.date.toISOString()}
	{data.map.get(1).has(2n)}
	{data.pattern.flags}
	{'nothing' in data}
	{data.loop.self === data.loop}
	{data.price.format()}
</h1>
