import { runLoad } from '@kitlib/load';
import { createReplay } from '@kitlib/load/client';
import { loaders } from './loaders.js';

/** Lets the router run universal loads. Only nodes with such a load call this, so other pages do not fetch that code. */
export function allowUniversalLoads(): void {
	Object.assign(loaders, { runLoad, createReplay });
}
