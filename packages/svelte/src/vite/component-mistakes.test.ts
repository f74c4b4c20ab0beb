import { expect, test } from 'vitest';
import { componentMistakes } from './component-mistakes.js';

const PROPS = '<script>let { children } = $props();</script>';

test.each([
	['nothing', ''],
	['the word in its text', '<h1>Books for children</h1>'],
	['children that it only takes', `${PROPS}<h1>Hi</h1>`],
	[
		'typed children that it only takes',
		'<script lang="ts">let { children }: { children: Snippet } = $props();</script>'
	],
	['a tag in a comment', `${PROPS}<!-- {@render children()} -->`],
	['another snippet', `${PROPS}{#snippet menu()}a{/snippet}{@render menu()}`]
])('a layout with %s is told to render its children', (_, source) => {
	expect(componentMistakes('+layout.svelte', 'layout', source)).toEqual([
		expect.stringMatching(/^\+layout\.svelte has no `\{@render children\(\)\}`/)
	]);
	expect(componentMistakes('+page.svelte', 'page', source)).toEqual([]);
});

test.each([
	`${PROPS}{@render children?.()}`,
	'<slot />',
	`${PROPS}<Shell {children} />`,
	'<script>let props = $props();</script><Shell {...props} />',
	'<script>let props = $props();</script>{@render props.children()}',
	'<script>let { children: inner } = $props();</script>{@render inner()}',
	'<script>let { children } = $props(); setContext("inner", children);</script><Outlet />',
	'<script lang="ts" generics="T extends Array<string>">let a;</script><slot></slot>'
])('the layout %s is left alone', (source) => {
	expect(componentMistakes('+layout.svelte', 'layout', source)).toEqual([]);
});

test.each([
	['<script module>export const prerender = true;</script>', 'export const prerender'],
	['<script lang="ts">export const ssr: boolean = false;</script>', 'export const ssr'],
	['<script>const a = "//"; export const csr = false;</script>', 'export const csr'],
	['<script module>export async function load() {}</script>', 'export async function load']
])('%s is told to move', (source, declaration) => {
	expect(componentMistakes('a/+page.svelte', 'page', source)).toEqual([
		`a/+page.svelte: \`${declaration}\` will be ignored in a component. Move it to +page.js or +page.server.js.`
	]);
});

test('an option in a comment, a string or the markup is no export, wherever it stands', () => {
	const option = 'export const prerender = true;';
	const inScript = [
		`// ${option}\n`,
		`/* ${option} */`,
		`'it\\'s ${option}';`,
		`\`\n${option}\`;`,
		`"'";`,
		'export const snapshot = {};',
		'export const ssrCount = 1;'
	];
	const inMarkup = [`<pre>${option}</pre>`, `<!-- <script>${option}</script> -->`, "<p>it's</p>"];
	let seed = 7;
	const some = (list) =>
		Array.from({ length: 4 }, () => list[(seed = (seed * 48271) % 2147483647) % list.length]);
	for (let round = 0; round < 300; round += 1) {
		const real = round % 2 ? option : '';
		// A set, because a name may be declared only once.
		const script = [...new Set([...some(inScript), real, ...some(inScript)])].join(' ');
		const source = `${some(inMarkup).join(' ')}<script>${script}</script>${some(inMarkup).join(' ')}`;
		expect(componentMistakes('+page.svelte', 'page', source), source).toHaveLength(round % 2);
	}
});
