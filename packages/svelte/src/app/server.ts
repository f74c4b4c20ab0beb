export { getRequestEvent } from '../server/get-request-event.js';
export { read } from '../server/read.js';
