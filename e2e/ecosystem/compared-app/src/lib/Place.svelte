<script>
	import { browser } from '$app/environment';
	import { goto } from '$app/navigation';
	import { resolve } from '$app/paths';
	import { page } from '$app/state';
	import { PUBLIC_SITE } from '$env/static/public';
</script>

<h1>{page.data.user} at {PUBLIC_SITE}, in a browser: {browser}</h1>
<button onclick={() => goto(resolve('/guide/otters'))}>Otters</button>
