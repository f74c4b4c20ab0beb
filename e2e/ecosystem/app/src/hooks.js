import { deLocalizeUrl } from '$lib/paraglide/runtime';

export const reroute = ({ url }) => deLocalizeUrl(url).pathname;
