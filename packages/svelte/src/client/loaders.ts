import type { Loaders } from '@kitlib/navigation/parts';

/** The code that reads `__data.json` is fetched together with the first such file. */
const reader: Loaders['reader'] = () => import('./server-data.js');

/** The code that only some pages need. `allowUniversalLoads` and the `forks` feature add the other members. */
export const loaders: Loaders = { reader };
