<script>
	import { enhance } from '$app/forms';
	import { asset } from '$app/paths';
	import '../app.css';

	let { data, children } = $props();
</script>

<header class="row">
	<a class="row" href="/">
		<img src={asset('/favicon.svg')} alt="" width="28" height="28" /> Notes
	</a>
	{#if data.name}
		<form class="row" method="POST" action="/sign-in?/signOut" use:enhance>
			<span class="soft">{data.name}</span>
			<button>Sign out</button>
		</form>
	{/if}
</header>

<main>{@render children()}</main>

<style>
	header {
		justify-content: space-between;
		height: 5.5rem;
	}

	a {
		font: 700 1.35rem var(--serif);
		text-decoration: none;
	}
</style>
