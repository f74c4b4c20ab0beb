<svelte:options runes />

<script>
	let { view } = $props();

	// Not `$state`: a level whose outro ends would read an old value, and unbind the level that replaced it.
	const instances = [];
	// Derived, so that hiding a form that is already null reruns nothing.
	const form = $derived(view.form);

	/** The `snapshot` that each level's component exports. */
	export function snapshots() {
		return view.levels.map((_, depth) => instances[depth]?.snapshot);
	}
</script>

<!-- A level that is on its way out may still read its props, when its place in the list is gone. -->
<!-- svelte-ignore binding_property_non_reactive -->
{#snippet level(depth)}
	{@const Level = view.levels[depth]?.component}
	{@const data = view.levels[depth]?.data}
	{#if depth < view.levels.length - 1}
		<Level bind:this={instances[depth]} {data} {form} params={view.params}>
			{@render level(depth + 1)}
		</Level>
	{:else}
		<Level bind:this={instances[depth]} {data} {form} params={view.params} />
	{/if}
{/snippet}

{@render level(0)}
