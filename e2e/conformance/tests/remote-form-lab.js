import { openLab } from './remote-lab.js';

export const PAGE = '/forms/members';
export const ISSUES = 'lab.form.fields.allIssues()?.map(({ message }) => message).sort() ?? []';

/** Submits the form, and waits until that has ended. */
export async function send(page, title, button = '#send') {
	const runs = await page.evaluate('lab.history.pending.length');
	await page.fill('#title', title);
	await page.click(button);
	await page.waitForFunction(
		(runs) => window.lab.history.pending.length > runs && window.lab.form.pending === 0,
		runs
	);
}

/** Opens the page with a preflight that refuses "early", and a callback that submits. Both write to `log`. */
export async function openLogging(page, query) {
	await openLab(page, PAGE + query);
	await page.evaluate(() => {
		const { lab } = window;
		const log = (window.log = []);
		lab.preflight = (value) => {
			log.push(`preflight ${lab.form.pending}`);
			const issues = [{ message: 'early', path: ['title'] }];
			return value.title === 'early' ? { issues } : { value };
		};
		lab.callback = async (form) => {
			const issues = form.fields.allIssues()?.map(({ message }) => message) ?? 'none';
			log.push(`callback ${form.pending} ${issues}`);
			log.push(`${await form.submit()} ${form.pending} ${form.result}`);
		};
	});
}
