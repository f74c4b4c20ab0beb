/**
 * The platform's `Request`, with one fault mended. On Node, the signal of a clone stops following the
 * original after a garbage collection. The signal of a copy made by the constructor keeps following it.
 */
export class NodeRequest extends Request {
	override clone(): Request {
		return new NodeRequest(super.clone(), { signal: this.signal });
	}
}
