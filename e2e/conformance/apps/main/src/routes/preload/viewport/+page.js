globalThis.log?.push('viewport code');
