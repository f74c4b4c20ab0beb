<script>
	import { onMount } from 'svelte';
	import * as navigation from '$app/navigation';
	import { navigating, page } from '$app/state';
	import { at } from '$lib/paths.js';
	import { ran } from '$lib/runs.js';

	let { data, children } = $props();

	for (const name of ['url', 'params', 'route', 'data', 'status', 'error', 'form', 'state']) {
		$effect(() => ran(`page.${name}`, page[name]));
	}
	$effect(() => ran('root data', data));
	$effect(() => ran('navigating', navigating.type));
	navigation.beforeNavigate(() => ran('beforeNavigate'));
	navigation.afterNavigate(() => ran('afterNavigate'));
	onMount(() => void setTimeout(() => (window.app = { ...navigation, navigating })));
</script>

<a id="item" href={at('/shop/a/1')}>item</a>
<a id="preloaded" href={at('/shop/c/3')} data-sveltekit-preload-data="hover">preloaded</a>
{@render children()}
