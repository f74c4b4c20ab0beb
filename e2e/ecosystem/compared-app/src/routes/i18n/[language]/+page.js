import { I18n } from 'sveltekit-i18n';

const GREETINGS = { en: 'Hello, {{name}}', cs: 'Ahoj, {{name}}' };

export async function load({ params, url }) {
	const loaders = Object.entries(GREETINGS).map(([locale, greeting]) => ({
		locale,
		key: 'common',
		loader: async () => ({ greeting })
	}));
	const i18n = new I18n({ loaders });
	await i18n.loadTranslations(params.language, url.pathname);
	return { i18n };
}
