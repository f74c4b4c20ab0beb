// The parts of a browser that the router uses, for tests that run without one.

export const ORIGIN = 'http://app.test';

/** An element with attributes, a parent and focus. Events do not bubble: `fire` sends them to the root. */
export class FakeElement extends EventTarget {
	nodeType = 1;
	style = {};
	#attributes;

	constructor(document, localName, attributes = {}, parentNode = null) {
		super();
		this.ownerDocument = document;
		this.localName = localName;
		this.parentNode = parentNode;
		this.#attributes = new Map(Object.entries(attributes));
	}

	get href() {
		return this.getAttribute('href') ?? '';
	}

	get isContentEditable() {
		return this.hasAttribute('contenteditable');
	}

	getAttribute(name) {
		return this.#attributes.get(name) ?? null;
	}

	hasAttribute(name) {
		return this.#attributes.has(name);
	}

	setAttribute(name, value) {
		this.#attributes.set(name, value);
	}

	removeAttribute(name) {
		this.#attributes.delete(name);
	}

	append(child) {
		this.ownerDocument.elements.push(child);
	}

	focus() {
		this.ownerDocument.activeElement = this;
	}

	blur() {
		this.ownerDocument.activeElement = this.ownerDocument.body;
	}

	/** Makes an event whose target is this element. */
	event(type, members = {}) {
		const path = [this];
		while (path.at(-1).parentNode) path.push(path.at(-1).parentNode);
		const event = new Event(type, { cancelable: true });
		return Object.assign(event, { composedPath: () => path }, members);
	}

	/** Sends an event from this element to the document's root, and returns it. */
	fire(type, members) {
		const event = this.event(type, members);
		this.ownerDocument.documentElement.dispatchEvent(event);
		return event;
	}
}

function createDocument(location) {
	const document = Object.assign(new EventTarget(), {
		title: '',
		elements: [],
		createElement: (name) => new FakeElement(document, name),
		getElementById: (id) => document.elements.find((element) => element.id === id) ?? null,
		getElementsByName: () => [],
		querySelector: () => null,
		querySelectorAll: () => [],
		getSelection: () => null
	});
	Object.defineProperty(document, 'baseURI', { get: () => location.href });
	document.documentElement = new FakeElement(document, 'html');
	document.body = new FakeElement(document, 'body', {}, document.documentElement);
	document.activeElement = document.body;
	return document;
}

const withoutHash = (href) => href.split('#')[0];

/** A tab. Its history and its storage outlive the windows that are opened in it, as in a reload. */
export class FakeTab {
	/** The URLs that the browser was told to load as a new document. */
	pageLoads = [];
	#entries;
	#index = 0;
	#window;
	#stored = new Map();

	storage = {
		getItem: (key) => this.#stored.get(key) ?? null,
		setItem: (key, value) => void this.#stored.set(key, value),
		removeItem: (key) => void this.#stored.delete(key)
	};

	constructor(path = '/') {
		this.#entries = [{ href: ORIGIN + path, state: null }];
	}

	/** The history as text. The entry that the browser is at is in brackets. */
	get history() {
		const paths = this.#entries.map(({ href }) => href.replace(ORIGIN, ''));
		return paths.map((path, i) => (i === this.#index ? `[${path}]` : path)).join(' ');
	}

	get #entry() {
		return this.#entries[this.#index];
	}

	#write(replace, href, state) {
		if (!replace) this.#index += 1;
		const entry = { href, state: structuredClone(state) };
		this.#entries.splice(this.#index, replace ? 1 : Infinity, entry);
	}

	/** A move to another hash stays in the document, and fires `popstate` at once. */
	#assign(url, replace) {
		const { href } = new URL(url, this.#entry.href);
		if (!href.includes('#') || withoutHash(href) !== withoutHash(this.#entry.href)) {
			return void this.pageLoads.push(href.replace(ORIGIN, ''));
		}
		this.#write(replace, href, null);
		this.#window.dispatchEvent(new Event('popstate'));
		setTimeout(() => this.#window.dispatchEvent(new Event('hashchange')));
	}

	#createLocation() {
		const location = {
			replace: (url) => this.#assign(url, true),
			reload: () => this.pageLoads.push('reload')
		};
		for (const name of ['protocol', 'host', 'pathname', 'hash']) {
			Object.defineProperty(location, name, { get: () => new URL(this.#entry.href)[name] });
		}
		return Object.defineProperty(location, 'href', {
			get: () => this.#entry.href,
			set: (url) => {
				this.#assign(url, false);
			}
		});
	}

	#createHistory() {
		const resolve = (url) => new URL(url ?? this.#entry.href, this.#entry.href).href;
		const history = {
			pushState: (state, _, url) => this.#write(false, resolve(url), state),
			replaceState: (state, _, url) => this.#write(true, resolve(url), state),
			// As in a browser, the move happens later.
			go: (delta) =>
				void setTimeout(() => {
					if (!this.#entries[this.#index + delta]) return;
					this.#index += delta;
					this.#window.dispatchEvent(new Event('popstate'));
				})
		};
		return Object.defineProperty(history, 'state', { get: () => this.#entry.state });
	}

	/** Ends the current document, if there is one, and opens a new one at the current entry. */
	openWindow(fetch) {
		this.#window?.dispatchEvent(new Event('pagehide'));
		const location = this.#createLocation();
		const requested = location.href;
		const window = Object.assign(new EventTarget(), {
			location,
			history: this.#createHistory(),
			document: createDocument(location),
			navigator: { onLine: true },
			performance: { getEntriesByType: () => [{ name: requested }] },
			fetch,
			scrollX: 0,
			scrollY: 0,
			scrollTo(x, y) {
				window.scrollX = x.left ?? x;
				window.scrollY = x.top ?? y;
			},
			requestAnimationFrame: (callback) => setTimeout(callback, 16)
		});
		window.parent = window;
		this.#window = window;
		return window;
	}
}
