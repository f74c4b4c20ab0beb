export const load = () => ({ nested: { run() {} } });
