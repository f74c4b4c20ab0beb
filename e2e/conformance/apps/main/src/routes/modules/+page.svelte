<script>
	import { browser, dev, version } from '$app/environment';
	import { asset, resolve } from '$app/paths';
	import { env } from '$env/dynamic/public';
	import { PUBLIC_GREETING, PUBLIC_WHEN } from '$env/static/public';

	let { data } = $props();
</script>

<p id="private">{data.secret}</p>
<p id="public">{[PUBLIC_GREETING, PUBLIC_WHEN, env.PUBLIC_WHEN, 'SECRET_KEY' in env].join()}</p>
<p id="environment">{browser} {dev} {version.length > 0}</p>
<a id="resolved" href={resolve('/routing/props/[id]', { id: '7' })}>resolved</a>
<a id="asset" href={asset('/plain.txt')}>asset</a>
