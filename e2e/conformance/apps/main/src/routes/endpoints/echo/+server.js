import { json } from '@sveltejs/kit';

async function echo({ request, url, isSubRequest, getClientAddress }) {
	const { method, headers } = request;
	const body = await request.text();
	const seen = { cookie: headers.get('cookie'), authorization: headers.get('authorization') };
	return json(
		{
			method,
			body,
			text: url.searchParams.get('text'),
			sub: isSubRequest,
			address: getClientAddress(),
			...seen
		},
		{ headers: { 'x-shown': 'shown', 'x-hidden': 'hidden-value' } }
	);
}

export { echo as DELETE, echo as GET, echo as OPTIONS, echo as PATCH, echo as POST, echo as PUT };
