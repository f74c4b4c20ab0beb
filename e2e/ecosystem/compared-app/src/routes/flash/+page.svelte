<script>
	import { enhance } from '$app/forms';
</script>

<form method="POST" use:enhance><button>Save</button></form>
