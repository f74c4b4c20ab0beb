<script>
	import { onMount } from 'svelte';
	import * as navigation from '$app/navigation';
	import { resolve } from '$app/paths';

	let { children } = $props();

	onMount(() => {
		setTimeout(() => (window.app = navigation));
	});
</script>

<a id="home" href={resolve('/')}>home</a>
<a id="about" href={resolve('/about')}>about</a>
<a id="item" href={resolve('/items/[id]', { id: '1' })}>item</a>
{@render children()}
