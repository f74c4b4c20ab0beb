/** In a service worker, the base path of the app. It is the folder that the worker's script came from. */
export function workerBase(): string {
	const { pathname } = location;
	return pathname.slice(0, pathname.lastIndexOf('/'));
}

/** In a service worker, the paths of these files, which are named from the base path. */
export function workerPaths(files: string[]): string[] {
	const base = workerBase();
	return files.map((file) => `${base}/${file}`);
}
