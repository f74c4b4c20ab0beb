// `@kitlib/http/websocket`: what a server, a socket and a runtime agree on. `@kitlib/realtime` runs the sockets.
export type * from './types.js';
export { checkSocketOrigin, isUpgrade, type SocketOriginOptions } from './upgrade-request.js';
