const MONTHS = 'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC'.split(' ');
const DAYS = 'SUN MON TUE WED THU FRI SAT'.split(' ');

interface Field {
	name: string;
	least: number;
	most: number;
	names?: string[];
	/** The forms with `L`, `W` or `#`. The first group, if any, is a value of the field. */
	special?: RegExp;
}

const FIELDS: Field[] = [
	{ name: 'minute', least: 0, most: 59 },
	{ name: 'hour', least: 0, most: 23 },
	{
		name: 'day of the month',
		least: 1,
		most: 31,
		special: /^(?:LW?|L-(?:[1-9]|[12]\d|30)W?|(\d+)W)$/
	},
	{ name: 'month', least: 1, most: 12, names: MONTHS },
	{ name: 'weekday', least: 1, most: 7, names: DAYS, special: /^(?:L|(\d|[A-Z]{3})(?:L|#[1-5]))$/ }
];

function fits(text: string, { least, most, names = [], special }: Field): boolean {
	const isValue = (one: string): boolean =>
		names.includes(one) || (/^\d+$/.test(one) && +one >= least && +one <= most);
	const found = special?.exec(text);
	if (found) return found[1] === undefined || isValue(found[1]);
	return text.split(',').every((item) => {
		const [, from, to = from, step = '1'] = /^(?:\*|(\w+)(?:-(\w+))?)(?:\/(\d+))?$/.exec(item) ?? [
			'',
			'?'
		];
		return (from === undefined || (isValue(from) && isValue(to!))) && +step >= 1 && +step <= most;
	});
}

/** What is wrong with a schedule on Cloudflare, if anything is. Wrangler takes any text without a word. */
export function cronFault(schedule: string): string | undefined {
	if (/TZ=/i.test(schedule)) return 'Cloudflare has no time zones. Write the time in UTC';
	const parts = schedule.toUpperCase().split(' ');
	if (parts.length !== FIELDS.length)
		return 'it needs five fields with one space between them: minute, hour, day, month and weekday';
	const wrong = FIELDS.findIndex((field, i) => !fits(parts[i]!, field));
	if (wrong < 0) return;
	const { name, least, most } = FIELDS[wrong]!;
	const range =
		name === 'weekday' ? '1 (Sunday) to 7 (Saturday), or SUN to SAT' : `${least} to ${most}`;
	return `the ${name} is "${parts[wrong]}", but runs from ${range}`;
}
