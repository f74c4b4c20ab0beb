export function load({ params, data }) {
	if (params.id === 'client-error') throw new Error('The universal load failed');
	return data;
}
