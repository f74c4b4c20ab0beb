import { redirect } from '@sveltejs/kit';
import { at } from '$lib/paths.js';

export const load = () => redirect(301, at('/routing/about?a=%20&b="</script>'));
