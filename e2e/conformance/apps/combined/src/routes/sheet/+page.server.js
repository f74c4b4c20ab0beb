import href from './sheet.css?url';

export const load = () => ({ href });
