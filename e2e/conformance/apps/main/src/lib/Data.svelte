<script>
	import { page } from '$app/state';
</script>

<pre id="data">{JSON.stringify(page.data)}</pre>
