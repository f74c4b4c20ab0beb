process.on('sveltekit:shutdown', async (reason) => {
	await Promise.resolve();
	console.log(`cleaned up after ${reason}`);
});

export const handleError = ({ status }) => ({ message: `handled ${status}` });
