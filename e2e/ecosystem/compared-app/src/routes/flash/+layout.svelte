<script>
	import { page } from '$app/state';
	import { getFlash } from 'sveltekit-flash-message';

	let { children } = $props();
	const flash = getFlash(page);
</script>

<p id="flash">{$flash ?? 'No message'}</p>
{@render children()}
