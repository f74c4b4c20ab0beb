export { closestName } from './closest-name.js';
export { compilePattern, type PatternParams } from './express-pattern.js';

export { resemblesGuard } from './files/guard-names.js';
export * from './files/route-files.js';
export * from './files/route-tree.js';

export { findConflicts } from './ids/conflicts.js';
export { mayOverlap } from './ids/overlap.js';
export type { RouteParams } from './ids/params.js';
export * from './ids/parse.js';
export { routePattern } from './ids/regexp.js';
export { resolveRoute } from './ids/resolve.js';
export { visibleSegments, type RouteParam } from './ids/segments.js';
export { sortRoutes } from './ids/sort.js';
export { validateRouteId } from './ids/validate.js';

export { createLinearRouter } from './matching/linear-router.js';
export { createPlainRouter, isPlainRoute } from './matching/plain-router.js';
export { createRouter, type RouterOptions } from './matching/router.js';
export type * from './matching/types.js';
