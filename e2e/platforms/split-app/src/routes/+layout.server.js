export const load = ({ route, url, params }) => ({
	seen: [route.id, url.search, ...Object.values(params)].join(' ')
});
