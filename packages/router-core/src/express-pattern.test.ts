import { expect, test } from 'vitest';
import { compilePattern } from './express-pattern.js';

test('patterns in the style of Express are matched', () => {
	expect(compilePattern('/users/:id/:tab?')('/users/a%20b')).toEqual({ id: 'a b' });
	expect(compilePattern('/files/*')('/files/a/b')).toEqual({ '*': 'a/b' });
	expect(compilePattern('/users/:id')('/other')).toBeNull();
});
