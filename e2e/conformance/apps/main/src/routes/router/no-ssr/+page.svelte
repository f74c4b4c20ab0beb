<script>
	import { page } from '$app/state';
</script>

<h1>{JSON.stringify(page.state)}</h1>
