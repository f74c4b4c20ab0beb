// In dev, a panel at the bottom of an error page shows the source line that failed. It does not
// cover the page, so that the app's own error page can still be seen and used.

interface Hot {
	send(event: string, data: object): void;
	on(event: string, listener: (data: { path: string; text: string }) => void): void;
}

const hot = (import.meta as { hot?: Hot }).hot;
const panel = document.createElement('kitlib-fault');
const shadow = panel.attachShadow({ mode: 'open' });
const code = shadow.appendChild(document.createElement('pre'));
const close = shadow.appendChild(
	Object.assign(document.createElement('button'), { textContent: 'Dismiss' })
);
let shownPath: string | undefined;

// A Content Security Policy can block a `style` attribute, but not the style object.
panel.style.cssText =
	'position:fixed;inset:auto 0 0;z-index:99999;background:#1b1b1f;color:#ffd8d3;border-top:3px solid #f55';
code.style.cssText =
	'margin:0;padding:12px 96px 12px 16px;max-height:35vh;overflow:auto;font:13px/1.5 monospace;tab-size:2';
close.style.cssText = 'position:absolute;top:12px;right:16px';
close.onclick = () => panel.remove();
panel.role = 'alert';

hot?.on('kitlib:fault', ({ path, text }) => {
	if (path !== shownPath) return;
	code.textContent = text;
	document.documentElement.append(panel);
});

/** Shows the source line of an error in the browser. Without `error`, it shows the server's last error for the path. */
export function showFault(path: string, error?: unknown): void {
	shownPath = path;
	hot?.send('kitlib:fault', {
		path,
		error: error instanceof Error && { message: error.message, stack: error.stack }
	});
}

/** Removes the panel. */
export function hideFault(): void {
	shownPath = undefined;
	panel.remove();
}
