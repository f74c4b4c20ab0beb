<script>
	import { m } from '$lib/paraglide/messages';
	import { localizeHref } from '$lib/paraglide/runtime';
</script>

<h1 class="pl-8">{m.hello({ name: 'Ada' })}</h1>
<a id="post" href={localizeHref('/post')}>post</a>
