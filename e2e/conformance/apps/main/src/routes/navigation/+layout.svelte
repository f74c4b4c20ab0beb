<script>
	import { afterNavigate, beforeNavigate, onNavigate } from '$app/navigation';
	import { at, plain } from '$lib/paths.js';

	let { children } = $props();

	const heading = () => document.querySelector('h1').textContent;
	const pathOf = (end) => end?.url && plain(end.url).pathname;
	const describe = ({ type, from, to, willUnload, delta }) =>
		[type, pathOf(from), pathOf(to), to?.route.id, willUnload && 'unload', delta]
			.filter(Boolean)
			.join(' ');

	beforeNavigate((navigation) => {
		window.log.push(`before ${describe(navigation)}`);
		if (window.block) navigation.cancel();
	});
	onNavigate((navigation) => {
		window.log.push(`on ${heading()}`);
		if (!window.transition) return () => window.log.push(`finish ${heading()}`);
		return new Promise((resolve) => {
			document.startViewTransition(async () => {
				resolve();
				await navigation.complete;
				window.log.push(`transition ${heading()}`);
			});
		});
	});
	afterNavigate((navigation) => window.log.push(`after ${describe(navigation)}`));
</script>

<a id="a" href={at('/navigation/a')}>a</a>
<a id="b" href={at('/navigation/b')}>b</a>
<a id="outside" href={at('/plain.txt')} rel="external">outside</a>
{@render children()}
