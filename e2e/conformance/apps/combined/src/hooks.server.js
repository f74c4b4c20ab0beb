export function handle({ event, resolve }) {
	return resolve(event, { preload: () => true });
}
