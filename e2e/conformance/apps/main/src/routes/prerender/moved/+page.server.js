import { redirect } from '@sveltejs/kit';

export const load = () => redirect(301, '/routing/about?a=%20&b="</script>');
