/** What goes before each of the app's paths. A setting of the suite may replace this file. */
export const PREFIX = '';
