import { decodeLeniently, findFileName, underBase } from '@kitlib/http/paths';
import type { Connect } from 'vite';
import type { Session } from '../session.js';
import { withoutQuery } from '../without-query.js';

/** Unicode has two ways to write an accent. This finds a static file by either, as Vite only compares bytes. */
export function matchAccentedNames(session: Session): Connect.NextHandleFunction {
	return (req, _, next) => {
		const encoded = withoutQuery(req.url ?? '/');
		const { base } = session.config.kit.paths;
		const name = encoded.includes('%') && underBase(decodeLeniently(encoded), base)?.slice(1);
		const found = name && findFileName(new Set(session.project.assets), name);
		if (found && found !== name) req.url = encodeURI(`${base}/${found}`);
		next();
	};
}
