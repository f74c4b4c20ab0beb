export interface Cookies {
	get: (name: string) => string | undefined;
}
