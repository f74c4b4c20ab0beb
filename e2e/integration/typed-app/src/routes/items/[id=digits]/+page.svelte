<script lang="ts">
	import { enhance } from '$app/forms';
	import type { PageProps, Snapshot, SubmitFunction } from './$types';

	let { data, form, params }: PageProps = $props();
	let note = $state('');

	export const snapshot: Snapshot<string> = {
		capture: () => note,
		restore: (value) => (note = value)
	};

	const submit: SubmitFunction =
		() =>
		({ result }) => {
			if (result.type === 'failure') note = result.data?.missing.trim() ?? '';
			if (result.type === 'success') note = `${result.data?.saved satisfies boolean | undefined}`;
		};
</script>

<h1>{data.title.trim()} {data.greeting.trim()} {data.user.trim()} {params.id.trim()} {note}</h1>
{#await data.later then date}{date.getFullYear()}{/await}
<form method="POST" use:enhance={submit}>{form?.missing?.trim()} {form?.saved}</form>
