<script>
	import { afterNavigate } from '$app/navigation';
	import { fade } from 'svelte/transition';

	afterNavigate(({ to }) => window.log.push(`fading ${to.url.pathname}${to.url.search}`));
</script>

<h2 out:fade|global={{ duration: 500 }}>Fading</h2>
