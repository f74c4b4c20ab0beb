export const name = 'aliased';
