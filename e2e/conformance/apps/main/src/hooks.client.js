export async function init() {
	window.log = [];
	window.inits = (window.inits ?? 0) + 1;
}

export function handleError({ status, message, event }) {
	return { message: `client ${status} ${message}`, route: event.route.id };
}
