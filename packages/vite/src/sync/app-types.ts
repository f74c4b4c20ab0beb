import { parseRouteId, soleParam } from '@kitlib/router-core';
import { literal } from '../codegen/syntax.js';
import type { Session } from '../session.js';
import { NOTICE } from './ambient.js';
import { MATCHED_TYPE, paramsType } from './params.js';

/** The types of a route's paths, with and without a trailing slash, as its options are not known here. */
function pathTypes(id: string): string[] {
	const { segments, params } = parseRouteId(id);
	const path = segments
		.map((segment) => {
			const sole = soleParam(segment);
			if (sole?.optional || sole?.rest) return '${string}';
			return `/${segment.texts.map((text) => text.replace(/[`\\$]/g, '\\$&')).join('${string}')}`;
		})
		.join('');
	const rooted = path.startsWith('/') ? [path] : [`/${path}`, path];
	// Without `& {}`, TypeScript would merge the fixed paths into this pattern, and editors would not suggest them.
	const type = (text: string): string => (params.length > 0 ? `(\`${text}\` & {})` : `\`${text}\``);
	return rooted
		.filter((text) => /[^]/.test(text.replaceAll('${string}', '')))
		.flatMap((text) => (text === '/' ? [type(text)] : [type(text), type(`${text}/`)]));
}

/** The app's route ids, parameters, paths and static files, for `$app/types`. */
export function appTypes(session: Session): string {
	const {
		project,
		config: { kit }
	} = session;
	const beneath = new Map<string, string[]>([['/', []]]);
	for (const { id } of project.routes) {
		const parts = id.split('/');
		for (const folder of new Set(parts.map((_, i) => parts.slice(0, i + 1).join('/') || '/'))) {
			const ids = beneath.get(folder) ?? [];
			ids.push(id);
			beneath.set(folder, ids);
		}
	}
	const ids = [...beneath.keys()].sort();
	const table = (rows: Array<[string, string]>): string =>
		`{\n${rows.map(([id, type]) => `\t\t\t\t${literal(id)}: ${type === '{  }' ? 'Record<string, never>' : type};\n`).join('')}\t\t\t}`;
	const withParams = ids.filter((id) => parseRouteId(id).params.length > 0);
	const paths = [...new Set(project.routes.flatMap(({ id }) => pathTypes(id)))];

	return `${NOTICE}
${MATCHED_TYPE}
type Pathname = ${paths.join(' | ') || 'never'};

declare global {
	namespace Kitlib {
		interface Routes {
			RouteId: ${ids.map(literal).join(' | ')};
			RouteParams: ${table(withParams.map((id) => [id, paramsType(session, kit.outDir, id)]))};
			LayoutParams: ${table(ids.map((id) => [id, paramsType(session, kit.outDir, id, beneath.get(id))]))};
			Pathname: Pathname;
			ResolvedPathname: \`\${'' | \`/\${string}\`}\${Pathname}\`;
			Asset: ${[...project.assets.map((file) => literal(`/${file}`)), '(string & {})'].join(' | ')};
		}
	}
}

export {};
`;
}
