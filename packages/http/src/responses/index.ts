// `@kitlib/http/responses`: for code that passes responses on, such as a server or a proxy.
export { bufferedBody, isTextResponse, plainResponse, textResponse } from './buffered-response.js';
export { copyResponse, takeResponse, withMutableHeaders } from './copy-response.js';
