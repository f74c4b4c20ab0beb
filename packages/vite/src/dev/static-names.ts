import { decodeLeniently, findFileName, underBase } from '@kitlib/http';
import type { Connect } from 'vite';
import type { Session } from '../session.js';

/** Leads a request to the static file whose name differs only in how its accents are encoded. Vite compares bytes. */
export function respellStaticFiles(session: Session): Connect.NextHandleFunction {
	return (req, _, next) => {
		const [encoded = ''] = (req.url ?? '').split('?', 1);
		const { base } = session.config.kit.paths;
		const name = encoded.includes('%') && underBase(decodeLeniently(encoded), base)?.slice(1);
		const found = name && findFileName(new Set(session.project.assets), name);
		if (found && found !== name) req.url = encodeURI(`${base}/${found}`);
		next();
	};
}
