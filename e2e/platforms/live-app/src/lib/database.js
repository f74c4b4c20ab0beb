let state = 'open';
globalThis.process?.on?.('sveltekit:shutdown', () => (state = 'closed'));

/** Slow work that ends after a shutdown's last connection, and prints what it then finds. */
export async function writeLate(name) {
	console.log(`${name} began`);
	await new Promise((resolve) => setTimeout(resolve, 1500));
	console.log(`${name} found the database ${state}`);
}
