import type { AnyRecord } from '@kitlib/http';

/** The result of a form's submission. */
export type ActionResult<
	Success extends Record<string, unknown> | undefined = AnyRecord,
	Failure extends Record<string, unknown> | undefined = AnyRecord
> =
	| { type: 'success'; status: number; data?: Success }
	| { type: 'failure'; status: number; data?: Failure }
	| { type: 'redirect'; status: number; location: string }
	// eslint-disable-next-line @typescript-eslint/no-explicit-any -- apps read its properties without narrowing, as in SvelteKit
	| { type: 'error'; status?: number; error: any };
