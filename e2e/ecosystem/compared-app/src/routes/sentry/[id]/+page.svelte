<script>
	let { data } = $props();
</script>

<h1>{data.answer}</h1>
<a href="/sentry/client-error">Fail</a>
