/** Does nothing: every version of Node that kitlib runs on has `crypto`, `File` and `fetch`. */
export function installPolyfills(): void {}
