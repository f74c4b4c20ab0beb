export async function load({ fetch }) {
	const html = async (name) => {
		const response = await fetch(`../widget/${name}`);
		return /<body>(.*)<\/body>/s.exec(await response.text())[1];
	};
	return { one: await html('one'), two: await html('two') };
}
