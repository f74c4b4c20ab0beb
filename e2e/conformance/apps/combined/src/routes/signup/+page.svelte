<script>
	let { form } = $props();
</script>

<h1>{form?.done ? 'Done' : 'Sign up'}</h1>
<form method="POST"><button>Send</button></form>
