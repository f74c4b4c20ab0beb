<script>
	import { PREFIX } from '$lib/prefix.js';
</script>

<h1>One</h1>
<!-- Under hash routing, a link cannot be relative. -->
<a href={PREFIX === '#' ? '#/routing/nest/two' : 'two'}>two</a>
