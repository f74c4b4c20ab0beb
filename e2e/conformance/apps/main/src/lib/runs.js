const runs = {};

/** How often this name has been counted, on this side of the network. */
export const count = (name) => (runs[name] = (runs[name] ?? 0) + 1);
