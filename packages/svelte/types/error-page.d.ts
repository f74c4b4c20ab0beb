import type { Component } from 'svelte';

/** The error page of an app that has no `+error.svelte`. */
declare const ErrorPage: Component;
export default ErrorPage;
