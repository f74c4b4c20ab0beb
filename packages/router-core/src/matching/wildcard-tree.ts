/** The patterns that start with the same characters and wildcards. */
interface PatternNode<Value> {
	/** The value of the pattern that ends here. */
	value?: Value;
	/** The children, by the next UTF-16 code unit. */
	characters: Map<number, PatternNode<Value>>;
	/** The child after a wildcard. */
	wildcard?: PatternNode<Value>;
}

/**
 * Stores values by patterns such as `page-*` or `*-to-*.json`, where `*` is any text. It finds the
 * patterns that match a text by following its characters, so the other patterns cost nothing.
 */
export class WildcardTree<Value> {
	readonly #root: PatternNode<Value> = { characters: new Map() };

	/** The value of a pattern, made by `create` if it is new. The pattern is `texts` with a wildcard between each two. */
	getOrAdd(texts: string[], create: () => Value): Value {
		let node = this.#root;
		for (const [index, text] of texts.entries()) {
			if (index > 0) {
				node.wildcard ??= { characters: new Map() };
				node = node.wildcard;
			}
			for (let i = 0; i < text.length; i += 1) {
				const child = node.characters.get(text.charCodeAt(i)) ?? { characters: new Map() };
				node.characters.set(text.charCodeAt(i), child);
				node = child;
			}
		}
		node.value ??= create();
		return node.value;
	}

	/** The values of the patterns that match the whole of `text`. */
	find(text: string): Value[] {
		const found: Value[] = [];
		// A wildcard is followed only from the first place where it is reached, as that covers all later places.
		const followed = new Set<PatternNode<Value>>();

		function followCharacters(from: PatternNode<Value>, start: number): void {
			let node: PatternNode<Value> | undefined = from;
			for (let position = start; node; position += 1) {
				if (node.wildcard) followWildcard(node.wildcard, position);
				if (position === text.length) {
					if (node.value !== undefined) found.push(node.value);
					return;
				}
				node = node.characters.get(text.charCodeAt(position));
			}
		}

		function followWildcard(node: PatternNode<Value>, start: number): void {
			if (followed.has(node)) return;
			followed.add(node);
			// A wildcard that ends its patterns can only take all of the remaining text.
			const isLast = node.characters.size === 0 && !node.wildcard;
			for (let end = isLast ? text.length : start; end <= text.length; end += 1) {
				followCharacters(node, end);
			}
		}

		followCharacters(this.#root, 0);
		return found;
	}
}
