// In dev, the script of an error page that does not start the app, as with `csr = false`.
import { showFault } from './fault-panel.js';

showFault(location.pathname);
