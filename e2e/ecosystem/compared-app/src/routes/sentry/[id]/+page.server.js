export async function load({ params, fetch }) {
	if (params.id === 'server-error') throw new Error('The server load failed');
	const response = await fetch('/sentry/api');
	return { answer: await response.text() };
}
