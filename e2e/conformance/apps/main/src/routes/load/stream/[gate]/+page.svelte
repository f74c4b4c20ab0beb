<script>
	let { data } = $props();
</script>

<h1>Stream</h1>
<p id="early">{#await data.early}waiting{:then value}{value}{/await}</p>
<p id="late">
	{#await data.late}waiting{:then { text, inner }}{text}
		{#await inner then money}{money.format()}{/await}{/await}
</p>
<p id="failing">{#await data.failing}waiting{:catch error}{error.message}{/await}</p>
