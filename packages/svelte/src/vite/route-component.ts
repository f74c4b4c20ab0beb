/** Matches the path of a page's or a layout's component. The first group says which it is. */
export const ROUTE_COMPONENT = /\/\+(page|layout)(@[^/]*)?\.svelte$/;
