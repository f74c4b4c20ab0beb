export { createSnapshotStore, type SnapshotList, type SnapshotStore } from './store.js';
export type { ScrollPosition, Snapshot, SnapshotOptions, SnapshotStorage } from './types.js';
