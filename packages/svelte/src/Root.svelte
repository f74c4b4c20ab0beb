<svelte:options runes />

<script>
	let { view } = $props();

	// This is not `$state`. If it were, a level whose outro transition ends would read an old value,
	// and unbind the level that has replaced it.
	const instances = [];
	// This is derived, so that nothing reruns when `form` is hidden and was null already.
	const form = $derived(view.form);

	/** The `snapshot` that each level's component exports. */
	export function snapshots() {
		return view.levels.map((_, depth) => instances[depth]?.snapshot);
	}
</script>

<!-- During its outro transition, a level may read its props after it has left the list. -->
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
