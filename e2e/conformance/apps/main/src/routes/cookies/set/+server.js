export function GET({ cookies }) {
	cookies.set('plain', 'a=b; c', { path: '/' });
	cookies.set('scoped', '1', { path: '/elsewhere', httpOnly: false, maxAge: 60 });
	cookies.set('scoped', '2', { path: '' });
	cookies.delete('old', { path: '/' });
	return Response.json({ all: cookies.getAll(), old: cookies.get('old') ?? null });
}
