<script>
	let { data } = $props();
</script>

<svelte:head><link id="sheet" rel="stylesheet" href={data.href} /></svelte:head>
<h1>Sheet</h1>

<style>
	@font-face {
		font-family: Face;
		src: url('$lib/face.woff2');
	}
</style>
