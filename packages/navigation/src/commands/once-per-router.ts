import type { RouterCore } from '../core.js';

/**
 * Makes a function that gives each router its own instance of a class, which is made on first use.
 * `RouterCore` does not name such a class, so a bundle has it only if the app calls its commands.
 */
export function oncePerRouter<Instance>(
	Feature: new (router: RouterCore) => Instance
): (router: RouterCore) => Instance {
	const instances = new WeakMap<RouterCore, Instance>();
	return (router) => {
		const instance = instances.get(router) ?? new Feature(router);
		instances.set(router, instance);
		return instance;
	};
}
