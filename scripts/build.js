// Builds every package. `--skip-types` leaves out the declarations, which take most of the time.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';

const turbo = createRequire(import.meta.url).resolve('turbo/bin/turbo');
const env = { ...process.env, TURBO_TELEMETRY_DISABLED: '1', DO_NOT_TRACK: '1' };
if (process.argv.includes('--skip-types')) env.KITLIB_SKIP_TYPES = '1';

const args = ['run', 'build', '--filter=./packages/*', '--output-logs=errors-only'];
const { status } = spawnSync(process.execPath, [turbo, ...args], { stdio: 'inherit', env });
process.exit(status ?? 1);
