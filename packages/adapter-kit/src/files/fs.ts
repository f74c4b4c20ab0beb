/** `node:fs`, for code that a server runs. An `import` would also load its promise and watcher APIs, which slows the server's start. */
export const fs = /* @__PURE__ */ process.getBuiltinModule('node:fs');
