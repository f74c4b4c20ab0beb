import { importPath } from '@kitlib/adapter-kit/files';
import { parseRouteId, type RouteParam } from '@kitlib/router-core';
import { literal } from '../codegen/syntax.js';
import type { Session } from '../session.js';

/** The path of a project file as a type imports it: TypeScript finds a `.ts` file by its `.js` name. */
export function typeImport(session: Session, from: string, file: string): string {
	return `import(${literal(importPath(from, session.path(file)).replace(/\.ts$/, '.js'))})`;
}

/** The declaration that {@link paramsType} needs in its file. A matcher that is a type guard narrows its parameter. */
export const MATCHED_TYPE =
	'type Matched<Match> = Match extends ((param: string) => param is infer Value extends string) ? Value : string;';

/** The type of a route's parameters, for a file in `from`. Those of the routes `beneath` are optional. */
export function paramsType(
	session: Session,
	from: string,
	id: string,
	beneath: string[] = []
): string {
	const valueOf = ({ matcher }: RouteParam): string => {
		const file = matcher && session.project.matchers[matcher];
		return file ? `Matched<typeof ${typeImport(session, from, file)}.match>` : 'string';
	};
	const own = parseRouteId(id).params;
	const values = new Map<string, Set<string>>();
	for (const param of [...own, ...beneath.flatMap((other) => parseRouteId(other).params)]) {
		values.set(param.name, (values.get(param.name) ?? new Set<string>()).add(valueOf(param)));
	}
	const members = [...values].map(([name, types]) => {
		const required = own.some((param) => param.name === name && !param.optional);
		return `${literal(name)}${required ? '' : '?'}: ${[...types, ...(required ? [] : ['undefined'])].join(' | ')}`;
	});
	return `{ ${members.join('; ')} }`;
}
