<script>
	import { asset } from '$app/paths';
	import dot from '$lib/dot.svg';
</script>

<h1>About</h1>
<img id="logo" src={asset('/logo.svg')} alt="" />
<img id="dot" src={dot} alt="" />

<style>
	h1 {
		color: rgb(0, 0, 200);
		background: url('$lib/dot.svg');
	}
</style>
