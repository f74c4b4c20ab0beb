globalThis.log?.push('eager code');
