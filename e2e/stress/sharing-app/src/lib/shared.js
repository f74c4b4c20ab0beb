// What this app shares between all of its users. None of it says anything of one user.
import { fail, json } from '@sveltejs/kit';

export const headers = new Headers({ 'x-shared': 'yes' });
export const plainHeaders = { 'x-plain': 'yes' };
export const cookieOptions = { path: '/' };
export const request = new Request('http://unused.test/', { headers });
export const data = { settings: { theme: 'dark' } };
export const promise = Promise.resolve('settled long ago');
export const failure = fail(422, { reason: 'the same for all' });
export const errorBody = { message: 'Refused' };

export const responses = {
	json: json({ ok: true }, { headers }),
	empty: new Response(null, { status: 204, headers }),
	redirect: new Response(null, { status: 303, headers: { location: '/' } }),
	frozen: Response.redirect('http://unused.test/', 302)
};

/** The events of the latest requests, as an app that logs them might keep them. */
export const events = [];
