import type { Context } from '../context.js';
import { renderDocument } from '../document/document.js';

/** Whether the answer is an empty page that works at any URL, as it is under hash routing. */
export function wantsEmptyShell({ app, claim, staticOutput }: Context): boolean {
	return !claim && (!!staticOutput?.anyUrl || app.settings.routerType === 'hash');
}

/** A page with nothing in it but the script that starts the client. */
export function respondWithEmptyShell(context: Context): Promise<Response> {
	return renderDocument(context, { status: 200, csr: true });
}
