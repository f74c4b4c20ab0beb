export const load = () => ({ section: 'errors' });
