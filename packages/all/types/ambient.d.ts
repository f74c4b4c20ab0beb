declare module '$app/environment' {
	export * from '@kitlib/svelte/app/environment';
}

declare module '$app/forms' {
	export * from '@kitlib/svelte/app/forms';
}

declare module '$app/navigation' {
	export * from '@kitlib/svelte/app/navigation';
}

declare module '$app/paths' {
	export * from '@kitlib/svelte/app/paths';
}

declare module '$app/server' {
	export * from '@kitlib/svelte/app/server';
}

declare module '$app/state' {
	export * from '@kitlib/svelte/app/state';
}

declare module '$app/stores' {
	export * from '@kitlib/svelte/app/stores';
}

declare module '$app/types' {
	export * from '@kitlib/svelte/app/types';
}

declare module '$app/env' {
	export * from '@kitlib/svelte/app/environment';
}

declare module '$service-worker' {
	/** The path that the app is served under. */
	export const base: string;
	/** The URLs of the built scripts, styles and assets. Empty in dev. */
	export const build: string[];
	/** The URLs of the static files. */
	export const files: string[];
	/** The prerendered paths. Empty in dev. */
	export const prerendered: string[];
	/** The name of this build. */
	export const version: string;
}
