<script>
	import { onMount } from 'svelte';
	import * as forms from '$app/forms';
	import * as navigation from '$app/navigation';
	import * as paths from '$app/paths';
	import { navigating, page, updated } from '$app/state';

	let { data, children } = $props();

	onMount(() => {
		setTimeout(
			() => (window.app = { ...navigation, ...forms, ...paths, page, check: updated.check })
		);
	});
</script>

<p><span id="user">{data.user}</span> <span id="navigating">{navigating.type ?? 'idle'}</span></p>
{@render children()}
