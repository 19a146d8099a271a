// `npm start`: sets up, then opens the screens or, with arguments, runs the command line.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, setUp, succeeds } from './setup.js';

const DOWNLOAD_TIMEOUT_MS = 180_000;

setUp();
if (process.argv.length === 2) process.argv.push('open');
if (process.argv[2] === 'open' && !process.argv.includes('--web') && !existsSync(join(ROOT, 'node_modules', 'electron', 'path.txt'))) {
  // Where the download fails, `open` says so and uses the browser.
  succeeds('install-electron', { stdio: 'ignore', timeout: DOWNLOAD_TIMEOUT_MS });
}
// npm moves to the package's folder, but the planner's paths start from her own.
process.chdir(process.env.INIT_CWD ?? '.');
await import('../bin/headroom.js');
