<script lang="ts">
	import { afterNavigate, goto, pushState } from '$app/navigation';
	import { asset, resolve } from '$app/paths';
	import { navigating, page } from '$app/state';
	import { page as store } from '$app/stores';
	import type { RouteId, RouteParams } from '$app/types';
	import { PUBLIC_NAME } from '$env/static/public';
	import type { LayoutProps } from './$types';

	let { data, children }: LayoutProps = $props();

	const id: RouteId = '/items/[id=digits]';
	const params: RouteParams<typeof id> = { id: '1' };

	afterNavigate(({ to }) => {
		pushState('', { open: !!to });
		// @ts-expect-error the state has no such member
		pushState('', { closed: true });
		// @ts-expect-error the route needs its parameter
		goto(resolve('/items/[id=digits]'));
		// @ts-expect-error there is no such path
		goto(resolve('/nowhere'));
	});
</script>

<a href={resolve(id, params)} data-sveltekit-preload-data="tap">
	{data.user.toUpperCase()}
	{PUBLIC_NAME}
</a>
<a href={resolve('/api?a=1')}>
	{page.data.user.length}
	{page.params.id}
	{$store.error?.code}
	{navigating.to?.url}
</a>
<a href={resolve('/items/5')}>{asset('/logo.txt')}</a>
{@render children()}
