export { CookieJar, isWithinDomain } from './cookie-jar.js';
export * from './create-event.js';
