<script>
	import { page } from '$app/state';
</script>

<svelte:head><title>{page.error.message} · Notes</title></svelte:head>

<section>
	<p class="soft">{page.status}</p>
	<h1>{page.error.message}</h1>
	<a class="button primary" href="/">Back to your notes</a>
</section>

<style>
	section {
		display: grid;
		gap: 1.25rem;
		justify-items: center;
		margin-top: 12vh;
	}

	p {
		font: 4.5rem/1 var(--serif);
	}
</style>
