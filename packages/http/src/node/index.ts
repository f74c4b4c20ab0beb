export { createReadableStream } from './file-stream.js';
export { fromNode, getRequest, type FromNodeOptions } from './request.js';
export { sendResponse, setResponse } from './response.js';
