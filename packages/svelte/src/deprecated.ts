import * as binding from '@kitlib/server/binding';

/** @deprecated Import `splitEnv` from `@kitlib/server/binding`. */
export const splitEnv: typeof binding.splitEnv = binding.splitEnv;
/** @deprecated Import `valueScript` from `@kitlib/server/binding`. */
export const valueScript: typeof binding.valueScript = binding.valueScript;
/** @deprecated Import `valuesScript` from `@kitlib/server/binding`. */
export const valuesScript: typeof binding.valuesScript = binding.valuesScript;
