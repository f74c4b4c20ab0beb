<script>
	let { data } = $props();
</script>

<h1>{data.text}</h1>
<h2>{data.echoed}</h2>
