import { mdsvex } from 'mdsvex';

export default { extensions: ['.svelte', '.svx'], preprocess: [mdsvex()] };
