<script>
	import { beforeNavigate, disableScrollHandling, onNavigate } from '$app/navigation';

	beforeNavigate((navigation) => window.before?.(navigation));
	onNavigate(() => {
		if (window.keepScroll) disableScrollHandling();
	});
</script>

<h1>Listening</h1>
