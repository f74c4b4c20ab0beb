export const load = async () => ({ Lazy: (await import('$lib/Lazy.svelte')).default });
