export function GET({ cookies }) {
	for (const name of ['first', 'second']) cookies.set(name, 'x'.repeat(3000), { path: '/' });
	return new Response('set');
}
