import { mediaTypeOf } from '../request/media-types.js';
import type { RequestBody } from './request-body.js';

const decoder = /* @__PURE__ */ new TextDecoder();

/**
 * A real `Request` that spares Node two costs, which together are most of a small form's time. A body
 * that is read whole skips its stream, and no signal is linked to it until the client has left.
 */
export class SocketRequest extends Request {
	#source: RequestBody | undefined;
	#controller: AbortController | undefined;

	/** Makes one whose body comes from `source`. */
	static from(url: string, method: string, source: RequestBody | undefined): SocketRequest {
		const init = source ? { method, body: source.stream, duplex: 'half' } : { method };
		const request = new SocketRequest(url, init);
		request.#source = source;
		return request;
	}

	/** Aborts a request's signal, and those of all copies of it, earlier and later. */
	static abort(request: SocketRequest): void {
		const controller = (request.#controller ??= new AbortController());
		controller.abort();
		// Copies follow the signal that `Request` made for itself, whose controller is out of reach.
		const inner = Reflect.get(Request.prototype, 'signal', request);
		Object.defineProperties(inner, {
			aborted: { value: true },
			reason: { value: controller.signal.reason }
		});
		inner.dispatchEvent(new Event('abort'));
	}

	override get signal(): AbortSignal {
		return (this.#controller ??= new AbortController()).signal;
	}

	override clone(): Request {
		return new Request(super.clone(), { signal: this.signal });
	}

	override text(): Promise<string> {
		return this.#source?.whole()?.then((bytes) => decoder.decode(bytes)) ?? super.text();
	}

	override json(): Promise<unknown> {
		return this.text().then(JSON.parse);
	}

	override async formData(): Promise<FormData> {
		const type = mediaTypeOf(this.headers.get('content-type'));
		const whole = type === 'application/x-www-form-urlencoded' && this.#source?.whole();
		if (!whole) return super.formData();
		const data = new FormData();
		new URLSearchParams((await whole).toString()).forEach((value, name) =>
			data.append(name, value)
		);
		return data;
	}
}
