import { read } from '$app/server';
import note from '$lib/note.txt';
import tiny from '$lib/tiny.txt';

export const GET = ({ url }) => read(url.searchParams.has('tiny') ? tiny : note);
