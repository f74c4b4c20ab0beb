import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runCli } from '@kitlib/cli';
import { facade } from './facade.js';

const { version } = JSON.parse(readFileSync(join(facade.directory, 'package.json'), 'utf8'));
const code = await runCli(process.argv.slice(2), { version, facade });
// The command exits by itself, because the app's modules may have left a database connection open.
process.stderr.write('', () => process.stdout.write('', () => process.exit(code)));
