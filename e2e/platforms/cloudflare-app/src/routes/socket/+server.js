/* global WebSocketPair */
export function GET({ cookies }) {
	const [client, server] = Object.values(new WebSocketPair());
	cookies.set('seen', '1', { path: '/' });
	server.accept();
	server.addEventListener('message', ({ data }) => server.send(`echo ${data}`));
	return new Response(null, { status: 101, webSocket: client });
}
