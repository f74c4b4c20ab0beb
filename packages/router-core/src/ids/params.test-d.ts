import { expectTypeOf } from 'vitest';
import type { RouteParams } from './params.js';

expectTypeOf<RouteParams<'/[[a=n]]/[x+3f][b]/[...c]'>>().toEqualTypeOf<{
	a?: string;
	b: string;
	c: string;
}>();
