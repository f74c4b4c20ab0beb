export const GET = () => new Response('Fetched');
