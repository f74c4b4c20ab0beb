/** How many milliseconds of work one group should be. Past that, its requests only hold memory together. */
const BUDGET = 2;
const MAX_GROUP = 16;
/** Groups past this many are not put off, so that requests are not read faster than they are answered. */
const MAX_PUT_OFF = 256;

/** Milliseconds. Node loads `performance` at its first use, which would slow the first request. */
const now = (): number => process.uptime() * 1000;

interface Group {
	members: number;
	begun: Promise<void>;
	begin: () => void;
}

function newGroup(): Group {
	let begin!: () => void;
	const begun = new Promise<void>((resolve) => (begin = resolve));
	return { members: 0, begun, begin };
}

/**
 * Makes a function that holds a request until its group's turn. A group goes through each step
 * together, while that step's code is in the processor's caches, which doubles the rate of a busy
 * server. A lone request waits for nothing.
 *
 * The event loop turns between groups, as Node accepts only one connection in each turn: were a
 * turn to answer all who are connected, each newcomer would wait that long for each one before it.
 */
export function createTurns(): () => Promise<void> {
	let size = MAX_GROUP;
	let open: Group | undefined;
	const putOff: Group[] = [];
	let scheduled = 0;
	/** The milliseconds that other work took of this turn, and since when they are counted. */
	let elsewhere = 0;
	let since = 0;

	function lap(): number {
		const before = since;
		return (since = now()) - before;
	}

	function schedule(group: Group): void {
		scheduled += 1;
		setImmediate(() => {
			if (open === group) open = undefined;
			elsewhere += lap();
			group.begin();
		});
		// This runs once the group's promises have gone as far as they can.
		setImmediate(() => {
			const fitting = Math.floor((BUDGET * group.members) / lap());
			size = Math.max(1, Math.min(fitting, 2 * size, MAX_GROUP));
			scheduled -= 1;
			if (scheduled > 0) return;
			// The next turn's groups get as long as other work took, which would else starve them.
			for (const next of putOff.splice(0, 1 + elsewhere / BUDGET)) schedule(next);
			elsewhere = 0;
		});
	}

	return () => {
		if (!open || open.members >= size) {
			putOff.push((open = newGroup()));
			if (scheduled === 0) since = now();
			if (scheduled === 0 || putOff.length > MAX_PUT_OFF) schedule(putOff.shift()!);
		}
		open.members += 1;
		return open.begun;
	};
}
