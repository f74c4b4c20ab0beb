<script>
	let { params } = $props();
</script>

<h1>Prop {params.id}</h1>
