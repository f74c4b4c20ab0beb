<script>
	import './global.css';

	let { data } = $props();
</script>

<p id="global">global</p>
<p id="scoped">scoped</p>
<data.Lazy />

<style>
	#scoped {
		color: rgb(0, 100, 0);
	}
</style>
