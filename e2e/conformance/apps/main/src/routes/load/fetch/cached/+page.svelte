<script>
	let { data } = $props();
</script>

<h1>{data.answers.join()}</h1>
