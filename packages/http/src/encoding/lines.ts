/** The lines of a response's body, as they arrive. A character may span chunks. */
export async function* readLines(response: Response): AsyncGenerator<string, void> {
	const reader = response.body!.getReader();
	const decoder = new TextDecoder();
	let open = '';
	for (let next = await reader.read(); !next.done; next = await reader.read()) {
		const pieces = decoder.decode(next.value, { stream: true }).split('\n');
		pieces[0] = open + pieces[0];
		open = pieces.pop()!;
		yield* pieces;
	}
	if (open) yield open;
}
