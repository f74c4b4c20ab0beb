import type { AnyRecord, Transport } from '@kitlib/http';
import { decodersOf } from '@kitlib/http/transport';
import { parse } from 'devalue';
import type { ActionResult } from '../types.js';

/** Reads the text of an action's response. */
export function deserialize<
	Success extends Record<string, unknown> | undefined = AnyRecord,
	Failure extends Record<string, unknown> | undefined = AnyRecord
>(text: string, transport?: Transport): ActionResult<Success, Failure> {
	const result = JSON.parse(text);
	if (result.data) result.data = parse(result.data, decodersOf(transport));
	return result;
}
