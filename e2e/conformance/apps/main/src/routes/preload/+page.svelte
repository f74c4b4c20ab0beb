<div data-sveltekit-preload-data="hover">
	<a id="hover" href="/load/rerun/child">hover</a>
	<a id="off" href="/load/merge" data-sveltekit-preload-data="false">off</a>
	<a id="tap" href="/load/types" data-sveltekit-preload-data="tap">tap</a>
	<a id="redirect" href="/errors/redirect">redirect</a>
</div>
<a
	href="/preload/eager"
	data-sveltekit-preload-code="eager"
	style="position: absolute; top: 6000px"
>
	eager
</a>
<a
	id="far"
	href="/preload/viewport"
	data-sveltekit-preload-code="viewport"
	style="position: absolute; top: 3000px"
>
	far
</a>
