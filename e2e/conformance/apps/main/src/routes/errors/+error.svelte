<script>
	import { page } from '$app/state';
</script>

<h1>Section error {page.status}: {page.error.message}</h1>
<p id="about">{page.data.section} {page.error.code}</p>
