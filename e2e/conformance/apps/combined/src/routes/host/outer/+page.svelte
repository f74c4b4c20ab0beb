<script>
	let { data } = $props();
</script>

<h1>Outer</h1>
<!-- eslint-disable svelte/no-at-html-tags -->
<section id="one">{@html data.one}</section>
<section id="two">{@html data.two}</section>
