export const GET = () => new Response('past the guard');
