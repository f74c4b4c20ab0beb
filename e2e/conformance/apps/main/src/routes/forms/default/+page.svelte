<script>
	let { form } = $props();
</script>

<h1>{form?.done ? 'Done' : 'Waiting'}</h1>
<form method="POST"><button>go</button></form>
