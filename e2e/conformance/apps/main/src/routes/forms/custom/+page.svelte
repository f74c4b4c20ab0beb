<script>
	import { applyAction, enhance } from '$app/forms';
	import { page } from '$app/state';
	import { at, plain } from '$lib/paths.js';

	let { form } = $props();

	function submit({ action, formData, formElement, submitter, cancel, controller }) {
		window.log.push(
			`submit ${plain(action).pathname}${action.search} ${formElement.id} ${submitter.id}`
		);
		if (submitter.id === 'cancel') return cancel();
		if (submitter.id === 'abort') controller.abort();
		formData.set('name', `${formData.get('name')}!`);
		return async ({ result, update }) => {
			if (submitter.id === 'apply') await applyAction(result);
			else await update({ reset: false });
			window.log.push(`${result.type} ${result.status} ${result.data.message}`);
		};
	}
</script>

<p id="result">{form?.message ?? 'none'} {page.form?.message ?? 'none'}</p>
<form id="custom" method="POST" action={at('/forms?/save')} use:enhance={submit}>
	<input name="name" />
	{#each ['update', 'apply', 'cancel', 'abort'] as id (id)}<button {id}>{id}</button>{/each}
</form>
