export { load } from 'sveltekit-flash-message/server';
