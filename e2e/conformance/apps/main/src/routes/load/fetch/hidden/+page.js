export async function load({ fetch }) {
	return { hidden: (await fetch('/endpoints/echo')).headers.get('x-hidden') };
}
