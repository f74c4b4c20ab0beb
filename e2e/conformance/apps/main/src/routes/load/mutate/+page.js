export function load({ data }) {
	data.list.push('universal');
	return data;
}
