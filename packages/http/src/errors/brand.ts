// An app may hold two copies of this package, and `instanceof` fails between them. So each error has
// a brand: a hidden property whose key is the same in every copy.
const KIND = /* @__PURE__ */ Symbol.for('kitlib.kind');

/** Marks a value as being of a kind, such as `'Redirect'`. */
export function brand(value: object, kind: string): void {
	Object.defineProperty(value, KIND, { value: kind });
}

/** Whether {@link brand} has marked a value as being of this kind. */
export function hasBrand(value: unknown, kind: string): boolean {
	return (value as { [KIND]?: string } | null | undefined)?.[KIND] === kind;
}
