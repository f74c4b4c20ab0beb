import adapter from '@kitlib/adapter-node';
import { sveltekit } from '@kitlib/all/vite';

export default { plugins: [sveltekit({ adapter: adapter() })] };
