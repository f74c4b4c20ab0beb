import type { AnyRecord, Transport } from '@kitlib/http';
import { decodersOf } from '@kitlib/http/transport';
import { parse } from 'devalue';
import type { ActionResult } from '../types.js';

/** Turns the text of an action's response into its result. Use it in place of `JSON.parse`, which would lose dates and other values. */
export function deserialize<
	Success extends Record<string, unknown> | undefined = AnyRecord,
	Failure extends Record<string, unknown> | undefined = AnyRecord
>(text: string, transport?: Transport): ActionResult<Success, Failure> {
	const result = JSON.parse(text);
	if (result.data) result.data = parse(result.data, decodersOf(transport));
	return result;
}
