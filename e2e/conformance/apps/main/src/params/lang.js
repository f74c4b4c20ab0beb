export const match = (value) => value === 'en' || value === 'de';
