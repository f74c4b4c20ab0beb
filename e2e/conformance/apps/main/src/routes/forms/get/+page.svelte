<script>
	import { page } from '$app/state';
</script>

<h1>Query {page.url.search}</h1>
<form><input id="plain" name="q" /><button name="go" value="1">go</button></form>
<form data-sveltekit-keepfocus data-sveltekit-replacestate><input id="keep" name="k" /></form>
