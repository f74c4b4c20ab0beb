<script>
	import { enhance } from '$app/forms';
	import { page } from '$app/state';
	import { at } from '$lib/paths.js';

	let { data, form } = $props();
</script>

<h1>Forms</h1>
<p id="result">{page.status} {form?.message ?? form?.problem ?? 'none'} {form?.price?.format()}</p>
<p id="saved">{data.saved}</p>
<p id="loads">{data.loads}</p>

<form method="POST" action="?/save" use:enhance>
	<input name="name" value={form?.name ?? ''} />
	<button id="save">save</button>
	<button id="leave" formaction="?/leave">leave</button>
	<button id="refuse" formaction="?/refuse">refuse</button>
	<button id="crash" formaction="?/crash">crash</button>
	<button id="search" formmethod="GET" formaction={at('/routing/about')}>search</button>
</form>

<form method="POST" action="?/echo" use:enhance>
	<input name="action" value="a" /><input name="method" value="m" /><input name="reset" value="r" />
	<button id="echo" name="via" value="button">echo</button>
</form>

<form method="POST" action="?/echo" use:enhance>
	<input id="file" type="file" name="file" />
	<button id="upload" formenctype="multipart/form-data">upload</button>
</form>
