import { json } from '@sveltejs/kit';

export const GET = () => json('endpoint');
export const POST = () => json('posted');
