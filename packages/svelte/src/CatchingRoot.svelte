<svelte:options runes />

<script>
	let { view } = $props();

	// This is not `$state`. If it were, a level whose outro transition ends would read an old value,
	// and unbind the level that has replaced it.
	const instances = [];

	/** The `snapshot` that each level's component exports. */
	export function snapshots() {
		return view.levels.map((_, depth) => instances[depth]?.snapshot);
	}
</script>

<!-- svelte-ignore binding_property_non_reactive -->
{#snippet level(depth)}
	{@const { component: Level, data } = view.levels[depth] ?? {}}
	{@const { form, params } = view}
	{#if depth < view.levels.length - 1}
		<Level bind:this={instances[depth]} {data} {form} {params}>
			<!-- A boundary only tells which level failed. The error page is then loaded like any other. -->
			{#key view.attempts?.[depth + 1]}
				<svelte:boundary>
					{@render level(depth + 1)}
					{#snippet failed(error)}{view.fail(depth + 1, error)}{/snippet}
				</svelte:boundary>
			{/key}
		</Level>
	{:else}
		<Level bind:this={instances[depth]} {data} {form} {params} error={view.error} />
	{/if}
{/snippet}

{@render level(0)}
