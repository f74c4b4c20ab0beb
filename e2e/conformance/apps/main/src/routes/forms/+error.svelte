<script>
	import { page } from '$app/state';
</script>

<h1>Form error {page.status}: {page.error.message}</h1>
