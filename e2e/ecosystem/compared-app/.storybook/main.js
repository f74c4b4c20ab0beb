export default {
	stories: ['../src/**/*.stories.js'],
	framework: '@storybook/sveltekit',
	core: {
		disableTelemetry: true,
		builder: {
			name: '@storybook/builder-vite',
			options: { viteConfigPath: '.storybook/vite.config.js' }
		}
	}
};
