import adapter from '@sveltejs/adapter-node';

const experimental = { instrumentation: { server: true }, tracing: { server: true } };

export default { kit: { adapter: adapter({ precompress: false }), experimental } };
