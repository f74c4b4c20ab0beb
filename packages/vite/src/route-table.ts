import type { RouteDescription } from '@kitlib/server';

/** Where a route is rendered. With `auto`, the paths that the build found are prerendered, and the server renders the rest. */
export type RouteMode = 'prerendered' | 'auto' | 'server' | 'client' | 'endpoint';

/** The mode of a route. */
export function modeOf({ prerender, ssr, pageMethods }: RouteDescription): RouteMode {
	if (prerender) return prerender === true ? 'prerendered' : 'auto';
	return pageMethods.length === 0 ? 'endpoint' : ssr ? 'server' : 'client';
}

/** Rows of cells as lines, with their columns aligned. */
export function formatTable(rows: string[][]): string {
	const widths: number[] = [];
	for (const row of rows) {
		for (const [column, cell] of row.entries())
			widths[column] = Math.max(widths[column] ?? 0, cell.length);
	}
	const line = (row: string[]): string =>
		row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ');
	return rows.map((row) => line(row).trimEnd()).join('\n');
}
