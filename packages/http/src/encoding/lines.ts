/** Reads the lines of a response's body as they arrive. A character may be split between chunks. */
export async function* readLines(response: Response): AsyncGenerator<string, void> {
	if (!response.body) throw new TypeError('The response has no body.');
	const reader = response.body.getReader();
	const decoder = new TextDecoder();
	let unfinished = '';
	for (let next = await reader.read(); !next.done; next = await reader.read()) {
		const [first, ...others] = decoder.decode(next.value, { stream: true }).split('\n');
		unfinished += first;
		for (const piece of others) {
			yield unfinished;
			unfinished = piece;
		}
	}
	if (unfinished) yield unfinished;
}
