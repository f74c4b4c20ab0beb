export async function load({ data, fetch }) {
	const response = await fetch(`/endpoints/echo?text=${encodeURIComponent(data.text)}`);
	return { ...data, echoed: (await response.json()).text };
}
