async function double(number) {
	'use step';
	return number * 2;
}

export async function doubleTwice(number) {
	'use workflow';
	return double(await double(number));
}
