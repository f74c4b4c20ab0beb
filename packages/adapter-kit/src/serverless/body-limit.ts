import { parseByteSize } from '@kitlib/http';

/** The limit that `BODY_SIZE_LIMIT` sets. Without it, the platform's own is the only one. */
export function bodyLimitOf({ BODY_SIZE_LIMIT: given }: Record<string, unknown>): number {
	const limit = given ? parseByteSize(`${given}`) : Infinity;
	if (limit) return limit;
	throw new Error(
		`BODY_SIZE_LIMIT is "${given}", but must be a number of bytes with an optional K, M or G, or Infinity.`
	);
}
