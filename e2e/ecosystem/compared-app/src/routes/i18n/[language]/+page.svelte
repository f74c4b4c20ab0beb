<script>
	let { data } = $props();
</script>

<h1>{data.i18n.t('common.greeting', { name: 'Ada' })}</h1>
<a href="/i18n/cs">Česky</a>
