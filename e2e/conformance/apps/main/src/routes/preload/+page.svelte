<script>
	import { at } from '$lib/paths.js';
</script>

<div data-sveltekit-preload-data="hover">
	<a id="hover" href={at('/load/rerun/child')}>hover</a>
	<a id="off" href={at('/load/merge')} data-sveltekit-preload-data="false">off</a>
	<a id="tap" href={at('/load/types')} data-sveltekit-preload-data="tap">tap</a>
	<a id="redirect" href={at('/errors/redirect')}>redirect</a>
</div>
<a
	href={at('/preload/eager')}
	data-sveltekit-preload-code="eager"
	style="position: absolute; top: 6000px"
>
	eager
</a>
<a
	id="far"
	href={at('/preload/viewport')}
	data-sveltekit-preload-code="viewport"
	style="position: absolute; top: 3000px"
>
	far
</a>
