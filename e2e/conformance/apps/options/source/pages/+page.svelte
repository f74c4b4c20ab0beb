<script>
	import { OPEN_NAME } from '$env/static/public';
	import { name } from '$parts/name.js';

	let { data } = $props();
</script>

<h1>{name} {OPEN_NAME} {data.names}</h1>
<p id="later">{#await data.later then value}{value}{/await}</p>
