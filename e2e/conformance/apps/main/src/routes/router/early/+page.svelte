<script>
	import { browser } from '$app/environment';
	import { replaceState } from '$app/navigation';
	import { page } from '$app/state';

	if (browser) replaceState('?early', { early: true });
</script>

<h1>{page.state.early}</h1>
