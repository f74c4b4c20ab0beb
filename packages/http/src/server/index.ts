// `@kitlib/http/server`: create a request's event, and put its cookies and headers on a response.
export { markFetched } from '../responses/fetched.js';
export { CookieJar, isWithinDomain } from './cookie-jar.js';
export * from './create-event.js';
export {
	adoptCookies,
	applyPending,
	finishResponse,
	pendingHeader,
	reopenHeaders
} from './pending.js';
export { currentScope, trackEvents, type Scope } from './scope.js';
