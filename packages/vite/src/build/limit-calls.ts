/** Lets `limit` calls of `work` run at once. The others wait, and begin in the order that they came. */
export function limitCalls<Argument, Result>(
	limit: number,
	work: (argument: Argument) => Promise<Result>
): (argument: Argument) => Promise<Result> {
	const waiting: Array<() => void> = [];
	let free = limit;
	return async (argument) => {
		if (free > 0) free -= 1;
		else await new Promise<void>((begin) => waiting.push(begin));
		try {
			return await work(argument);
		} finally {
			const beginNext = waiting.shift();
			if (beginNext) beginNext();
			else free += 1;
		}
	};
}
