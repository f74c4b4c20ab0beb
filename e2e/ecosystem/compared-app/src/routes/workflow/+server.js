import { doubleTwice } from '../../workflows/doubling.js';
import { json } from '@sveltejs/kit';
import { start } from 'workflow/api';

export async function POST({ request }) {
	const run = await start(doubleTwice, [await request.json()]);
	return json(await run.returnValue);
}
