export const load = async ({ fetch }) => ({
	item: await (await fetch('/prerender/item.json')).json()
});
