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
		const parsed = /^(?:\*|(\w+)(?:-(\w+))?)(?:\/(\d+))?$/.exec(item);
		if (!parsed) return false;
		const [, from, to, step = '1'] = parsed;
		return (
			[from, to].every((one) => one === undefined || isValue(one)) && +step >= 1 && +step <= most
		);
	});
}

/** What is wrong with a schedule on Cloudflare, if anything is. Wrangler does not check schedules. */
export function cronFault(schedule: string): string | undefined {
	if (/TZ=/i.test(schedule)) return 'Cloudflare has no time zones. Write the time in UTC';
	const parts = schedule.toUpperCase().split(' ');
	if (parts.length !== FIELDS.length)
		return 'it needs five fields with one space between them: minute, hour, day, month and weekday';
	for (const [i, part] of parts.entries()) {
		const field = FIELDS[i];
		if (!field || fits(part, field)) continue;
		const { name, least, most } = field;
		const range =
			name === 'weekday' ? '1 (Sunday) to 7 (Saturday), or SUN to SAT' : `${least} to ${most}`;
		return `the ${name} is "${part}", but runs from ${range}`;
	}
}
