export { deserialize } from './deserialize.js';
export { enhance, type FormHost, type SubmitFunction } from './enhance.js';
export { submissionData, submissionSetting, submissionUrl, toSearchParams } from './submission.js';
export type { UploadProgress } from './upload.js';
