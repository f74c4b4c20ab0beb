<script>
	import Dot from '$lib/dot.svg?component';
	import url from '$lib/dot.svg?url';
</script>

<Dot width="40" />
<img src={url} alt="A dot" width="20" />
