/** For code that a server runs. An `import` would also load the promises and watchers, which slows its start. */
export const fs = /* @__PURE__ */ process.getBuiltinModule('node:fs');
