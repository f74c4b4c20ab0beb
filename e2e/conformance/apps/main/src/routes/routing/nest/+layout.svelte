<script>
	let { children } = $props();
</script>

<section id="nest"><input id="kept" />{@render children()}</section>
