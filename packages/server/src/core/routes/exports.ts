import { closestName } from '@kitlib/router-core';
import { HTTP_METHODS } from './methods.js';

/** A kind of route file: its name without the `+` and the extension, or `endpoint` for `+server`. */
export type ModuleKind =
	'layout' | 'layout.server' | 'page' | 'page.server' | 'endpoint' | (string & {});

/** Says which files may export a name, and with what value. */
export interface ExportRule {
	in: ModuleKind[];
	/** The values that it may have. By default any value is allowed. */
	choices?: unknown[];
	/** Throws if the value is wrong. It is not called for `null` or `undefined`. */
	check?(value: unknown, file: string): void;
}

type Rules = Map<string, ExportRule>;

/** Marks a value, such as a job, that any module may export under any name. */
const EXPORTABLE = Symbol.for('kitlib.exportable');

const NODES = ['layout', 'layout.server', 'page', 'page.server'];

const CORE_RULES: Record<string, ExportRule> = {
	load: { in: NODES },
	ssr: { in: NODES },
	csr: { in: NODES },
	...Object.fromEntries(HTTP_METHODS.map((method) => [method, { in: ['endpoint'] }])),
	fallback: { in: ['endpoint'] },
	trailingSlash: { in: [...NODES, 'endpoint'], choices: ['never', 'always', 'ignore'] },
	config: { in: [...NODES, 'endpoint'] },
	actions: { in: ['page.server'] },
	bodyLimit: { in: ['layout.server', 'page.server', 'endpoint'] },
	csrf: { in: ['endpoint'], choices: [true, false] }
};

/** The end of the message about a name that a file may not export. */
function adviceFor(rules: Rules, name: string, file: string, kind: ModuleKind): string {
	const extension = file.slice(file.lastIndexOf('.'));
	const homes = rules
		.get(name)
		?.in.map((other) => `+${other === 'endpoint' ? 'server' : other}${extension}`);
	if (homes) return `which only ${homes.join(' or ')} may export. Move it there.`;
	const allowed = [...rules].filter(([, rule]) => rule.in.includes(kind)).map(([one]) => one);
	return `which means nothing here. Did you mean "${closestName(name, allowed)}"? If it is your own, start its name with "_".`;
}

function checkValue(rule: ExportRule, name: string, value: unknown, file: string): void {
	if (rule.choices && !rule.choices.includes(value)) {
		const choices = rule.choices.map((choice) => JSON.stringify(choice)).join(', ');
		throw new Error(`${file} sets ${name} to ${JSON.stringify(value)}. Use one of ${choices}.`);
	}
	rule.check?.(value, file);
}

/**
 * Makes the function that throws if a route's module exports what neither the core nor an extension
 * knows. A module that has no file name is not checked.
 */
export function createExportsCheck(
	ofExtensions: Array<Record<string, ExportRule>>
): (module: object | undefined, file: string | undefined, kind: ModuleKind) => void {
	const rules: Rules = new Map();
	for (const [name, rule] of [CORE_RULES, ...ofExtensions].flatMap((one) => Object.entries(one))) {
		if (rules.has(name))
			throw new Error(`An extension declares the export "${name}", which already has a meaning.`);
		rules.set(name, rule);
	}

	return (module, file, kind) => {
		if (!module || !file) return;
		for (const [name, value] of Object.entries(module)) {
			if (name.startsWith('_') || value?.[EXPORTABLE]) continue;
			const rule = rules.get(name);
			if (!rule?.in.includes(kind)) {
				throw new Error(`${file} exports "${name}", ${adviceFor(rules, name, file, kind)}`);
			}
			if (value != null) checkValue(rule, name, value, file);
		}
	};
}
