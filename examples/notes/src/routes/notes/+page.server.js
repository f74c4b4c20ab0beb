import { requireUser } from '$lib/server/accounts.js';
import { listNotes, summarise } from '$lib/server/notes.js';

export function load({ url }) {
	const user = requireUser();
	const search = url.searchParams.get('q')?.trim() ?? '';
	// The summary is not awaited, so the list is sent first and the summary follows it.
	return { search, notes: listNotes(user, search), summary: summarise(user) };
}
