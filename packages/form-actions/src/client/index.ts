export { deserialize } from './deserialize.js';
export { enhance } from './enhance.js';
export { submissionData, submissionSetting, submissionUrl, toSearchParams } from './submission.js';
export type { FormHost, SubmitFunction } from './types.js';
export type { UploadProgress } from './upload.js';
