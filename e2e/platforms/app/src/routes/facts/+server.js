import { json } from '@sveltejs/kit';

export const GET = ({ url, getClientAddress, platform }) =>
	json({
		origin: url.origin,
		address: url.searchParams.has('address') && getClientAddress(),
		platform: Object.keys(platform),
		pid: process.pid
	});

export const POST = async ({ request }) => json((await request.arrayBuffer()).byteLength);
