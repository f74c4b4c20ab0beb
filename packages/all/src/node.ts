export { createReadableStream, getRequest, setResponse } from '@kitlib/http/node';
