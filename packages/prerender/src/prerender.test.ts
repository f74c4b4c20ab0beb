import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { srcsetUrls } from './links.js';
import { prerender } from './prerender.js';

const page = (html = '') =>
	new Response(html, { headers: { 'content-type': 'text/html; charset=utf-8' } });
const linking = (...hrefs) => page(hrefs.map((href) => `<a href="${href}"></a>`).join(''));

async function crawl(answer, options = {}) {
	const out = mkdtempSync(join(tmpdir(), 'kitlib-prerender-'));
	onTestFinished(() => rmSync(out, { recursive: true }));
	const asked = [];
	const respond = ({ url }) => (asked.push(new URL(url).pathname), answer(new URL(url).pathname));
	const { prerendered } = await prerender({ respond, out, ...options });
	const folder = join(out, 'pages');
	const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((one) =>
		one.isFile()
	);
	return {
		...prerendered,
		asked,
		files: files.map((one) => join(one.parentPath, one.name).slice(folder.length + 1)).sort(),
		read: (name) => readFileSync(join(folder, name), 'utf8')
	};
}

test('files are named by their decoded paths, without the base path', async () => {
	const home = () => linking('a', 'b/', 'v1.2', 'c.html', '%E6%97%A5%20%25', 'data.json');
	const { files, pages, assets } = await crawl(
		(path) => (path === '/base/' ? home() : path.endsWith('json') ? Response.json(1) : page()),
		{ base: '/base' }
	);
	expect(files).toEqual([
		'a.html',
		'b/index.html',
		'c.html',
		'data.json',
		'index.html',
		'v1.2.html',
		'日 %.html'
	]);
	expect([pages.get('/base/日 %'), assets.get('/base/data.json')]).toEqual([
		{ file: '日 %.html' },
		{ type: 'application/json' }
	]);
});

test('base, entities, srcset and meta are followed, and each URL is rendered once', async () => {
	const html = `<base href="/in/"><a href="a&amp;b?x"></a><a href='a%26b?y'></a><img src=c srcset="d,1 1x,e 2x">
		<meta property="og:image" content="/f"><a rel="nofollow external" href="no"></a><a href="//other.test/no"></a><a href="mailto:a@example.com"></a>
		<!-- <a href="no"> --><script>'<a href="no">'</script><a href="/static.txt"></a>`;
	const { asked } = await crawl((path) => page(path === '/' ? html : '<a href="/"></a>'), {
		concurrency: 3,
		isFile: (path) => path === '/static.txt'
	});
	expect(asked).toEqual(['/', '/in/a&b', '/in/c', '/in/d,1', '/in/e', '/f']);
});

test('any srcset gives back its URLs', async () => {
	const candidate = fc.tuple(
		fc.stringMatching(/^[a-z/][a-z,/.]{0,6}[a-z]$/),
		fc.constantFrom(', ', ' 2x,', ' 100w , ', '\n1.5x,\n')
	);
	await fc.assert(
		fc.property(fc.array(candidate), (list) => {
			expect(srcsetUrls(list.flat().join(''))).toEqual(list.map(([url]) => url));
		}),
		{ seed: 1 }
	);
});

test('a redirect becomes a page, with its target escaped and encoded once', async () => {
	const location = 'https://other.test/%20?a="</script>&b';
	const { read, redirects } = await crawl(
		() => new Response(null, { status: 301, headers: { location } })
	);
	expect(redirects.get('/')).toEqual({ status: 301, location });
	expect(read('index.html')).toBe(
		'<script>location.href="https://other.test/%20?a=\\"\\u003C/script>&b";</script><meta http-equiv="refresh" content="0;url=https://other.test/%20?a=&quot;&lt;/script&gt;&amp;b">'
	);
});

test.each([[['/a', '/a/b']], [['/a/b', '/a']]])(
	'a clash of a file and a folder is reported: %j',
	async (entries) => {
		await expect(crawl(() => Response.json(1), { entries })).rejects.toThrow(
			`Cannot save both ${entries[0]} and ${entries[1]}`
		);
	}
);

test('no path leads out of the folder, and endless links end', async () => {
	await expect(crawl(() => page(), { entries: ['/..%2F..%2Fout'] })).rejects.toThrow(
		'no file can have that name'
	);
	await expect(crawl((path) => linking(`${path}x`), { maxPages: 5 })).rejects.toThrow(
		'more than 5 URLs'
	);
});

test.each([
	[
		'handleHttpError',
		(path) => (path === '/' ? linking('/gone') : new Response(null, { status: 404 })),
		{},
		{ status: 404, path: '/gone', referrer: '/', referenceType: 'linked' }
	],
	[
		'handleMissingId',
		() =>
			page(
				'<a href="#a" name="b"></a><a href="#b"></a><a href="#%C3%BC" id="ü"></a><a href="#top"></a>'
			),
		{},
		{ path: '/', id: 'a', referrers: ['/'] }
	],
	['handleInvalidUrl', () => linking('http://'), {}, { href: 'http://', referrer: '/' }],
	[
		'handleUnseenRoutes',
		() => ({ response: page(), routeId: '/' }),
		{ requiredRoutes: ['/', '/[a]'] },
		{ routes: ['/[a]'] }
	],
	[
		'handleEntryGeneratorMismatch',
		() => ({ response: page(), routeId: '/b' }),
		{ entries: [{ path: '/b', routeId: '/[a]' }] },
		{ generatedFromId: '/[a]', entry: '/b', matchedId: '/b' }
	]
])('%s fails, warns, ignores or decides', async (name, answer, options, details) => {
	await expect(crawl(answer, options)).rejects.toThrow(`prerender.${name}`);
	const [warn, handler] = [vi.fn(), vi.fn()];
	for (const reaction of ['warn', 'ignore', handler])
		await crawl(answer, { ...options, warn, [name]: reaction });
	expect(warn).toHaveBeenCalledOnce();
	expect(handler.mock.calls).toEqual([[{ ...details, message: warn.mock.calls[0][0] }]]);
});
