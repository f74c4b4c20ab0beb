export const account = { name: 'Ada', email: 'ada@example.com', password: 'long enough' };
