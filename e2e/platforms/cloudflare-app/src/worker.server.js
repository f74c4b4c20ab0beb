import { DurableObject } from 'cloudflare:workers';

export class Counter extends DurableObject {
	count = 0;

	next() {
		return ++this.count;
	}
}
