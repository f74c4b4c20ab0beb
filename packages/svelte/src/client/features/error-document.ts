import type { PageState } from '@kitlib/http';
import { escapeHtml } from '@kitlib/http/escape';
import { running } from '../../running.js';
import type { ClientFeature } from '../app.js';

/** Fetches the text of the app's `error.html`. */
type LoadTemplate = () => Promise<{ default: string }>;

function parse(template: string, { status, error }: PageState): Document {
	const html = template.replace(/%sveltekit\.(status|error\.message)%/g, (_, name) =>
		name === 'status' ? `${status}` : escapeHtml(`${error?.message}`)
	);
	return new DOMParser().parseFromString(html, 'text/html');
}

/** Shows `error.html` when the root layout fails on the first page. A full page load would only fail again. */
export function feature(loadTemplate: LoadTemplate): ClientFeature {
	return (_, options) => {
		const { render, container } = options;

		async function showErrorDocument(page: PageState): Promise<void> {
			const { default: template } = await loadTemplate();
			const { head, body } = parse(template, page);
			// An embedded app does not own the rest of the document.
			if (container) container.replaceChildren(...body.childNodes);
			else document.documentElement.replaceChildren(head, body);
		}

		options.render = async (view, hydrating) => {
			const rootFailed = running.router?.currentPage.rendered?.loaded.levels[0] === null;
			// A static host has no data for a missing page, which does not mean that the layout is broken.
			const isMissing = view.page.route.id === null && view.page.status === 404;
			if (!rootFailed || isMissing) return render(view, hydrating);
			try {
				await showErrorDocument(view.page);
			} catch {
				// The network is down, or a policy forbids parsing HTML. The root error page is here already.
				return render(view, hydrating);
			}
			// The app is gone from the document, so its router must never start.
			await new Promise(() => {});
		};
	};
}
