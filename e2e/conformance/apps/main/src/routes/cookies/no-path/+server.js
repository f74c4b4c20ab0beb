export function GET({ cookies }) {
	cookies.set('a', 'b');
	return new Response();
}
