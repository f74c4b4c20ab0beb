import { text } from '@sveltejs/kit';

export const POST = () => text('own');
export const fallback = ({ request }) => text(`fallback ${request.method}`);
