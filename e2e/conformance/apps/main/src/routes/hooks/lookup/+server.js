export const GET = () => new Response('/routing/props/looked-up');
