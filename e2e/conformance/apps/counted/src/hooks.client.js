import { ran } from '$lib/runs.js';

export const handleError = () => ran('handleError');
