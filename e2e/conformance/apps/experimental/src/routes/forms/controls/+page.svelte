<script>
	import { onMount } from 'svelte';
	import { controls } from '../members/members.remote.js';

	const { fields } = controls;
	const TEXTS = [
		'text',
		'email',
		'password',
		'url',
		'tel',
		'search',
		'date',
		'time',
		'month',
		'week'
	];

	onMount(() => (window.lab = { form: controls }));
</script>

<form {...controls} enctype="multipart/form-data">
	{#each TEXTS as type (type)}<input {...fields[type].as(type)} />{/each}
	<input {...fields.local.as('datetime-local')} />
	<input {...fields.color.as('color', '#102030')} />
	<input {...fields.preset.as('text', 'usual')} />
	<input {...fields.number.as('number')} />
	<input {...fields.count.as('number', 3)} />
	<input {...fields.range.as('range', 20)} />
	<input {...fields.box.as('checkbox')} />
	<input {...fields.ticked.as('checkbox', true)} />
	<input {...fields.boxes.as('checkbox', 'a')} />
	<input {...fields.boxes.as('checkbox', 'b')} />
	<input {...fields.radio.as('radio', 'a')} />
	<input {...fields.radio.as('radio', 'b')} />
	<input {...fields.file.as('file')} />
	<input {...fields.files.as('file multiple')} />
	<input {...fields.hidden.text.as('hidden', 'h')} />
	<input {...fields.hidden.number.as('hidden', 0)} />
	<input {...fields.hidden.yes.as('hidden', true)} />
	<input {...fields.hidden.no.as('hidden', false)} />
	<input {...fields.rows[0].cells[1].as('text', 'cell')} />
	<select {...fields.select.as('select', 'b')}><option>a</option><option>b</option></select>
	<select {...fields.several.as('select multiple')}><option>a</option><option>b</option></select>
	<input {...fields.button.as('button', 'press')} />
	<input {...fields.reset.as('reset', 'clear')} />
	<input {...fields.image.as('image')} alt="send" />
	<button id="send" {...fields.submit.as('submit', 7)}>send</button>
</form>
<p id="result">{controls.result}</p>
