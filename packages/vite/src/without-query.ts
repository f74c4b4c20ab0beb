/** A URL or a module's id, up to its `?`. */
export function withoutQuery(url: string): string {
	const end = url.indexOf('?');
	return end === -1 ? url : url.slice(0, end);
}
