export async function load({ data, fetch }) {
	const kept = await (await fetch('/kept-by-hook')).json();
	const echo = await (await fetch('/echo')).json();
	return { ...data, kept, echo };
}
