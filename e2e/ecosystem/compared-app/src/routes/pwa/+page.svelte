<script>
	import { useRegisterSW } from 'virtual:pwa-register/svelte';

	const { offlineReady } = useRegisterSW();
</script>

<h1>{$offlineReady ? 'Ready' : 'Installing'}</h1>
