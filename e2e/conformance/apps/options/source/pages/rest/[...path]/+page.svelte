<script>
	let { params } = $props();
</script>

<h1>{params.path}</h1>
