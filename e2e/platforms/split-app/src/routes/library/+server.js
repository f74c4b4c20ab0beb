import text from 'for-running';

export const GET = () => new Response(text);
