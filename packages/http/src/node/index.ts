// `@kitlib/http/node`: convert between `node:http` and the web's `Request` and `Response`.
export { closeAfterRefusal, waitForDrain } from './connection.js';
export { createReadableStream } from './file-stream.js';
export { fromNode, getRequest, type FromNodeOptions } from './request.js';
export { sendResponse, setResponse } from './response.js';
