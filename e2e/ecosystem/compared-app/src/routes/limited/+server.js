import { error, text } from '@sveltejs/kit';
import { RateLimiter } from 'sveltekit-rate-limiter/server';

const limiter = new RateLimiter({
	IP: [100, 'h'],
	cookie: { name: 'visitor', secret: 'for tests', rate: [2, 'h'], preflight: true }
});

export async function GET(event) {
	await limiter.cookieLimiter.preflight(event);
	return text('Welcome');
}

export async function POST(event) {
	if (await limiter.isLimited(event)) error(429, 'Slow down');
	return text('Done');
}
