declare global {
	namespace App {
		interface Error {
			code?: string;
		}
		interface Locals {
			user: string;
		}
		interface PageData {
			user: string;
		}
		interface PageState {
			open?: boolean;
		}
	}
}

export {};
