// Installs and builds whatever is missing or out of date. It runs before any package is there, so it uses none.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { delimiter, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
const SOURCES = ['model', 'solver', 'streets', 'db', 'main', 'renderer', 'vite.config.ts', 'package.json'];

/** The packages' own commands come first, and among them a new enough Node. */
export const ENVIRONMENT = { ...process.env };
const pathKey = Object.keys(process.env).find((key) => key.toUpperCase() === 'PATH') ?? 'PATH';
ENVIRONMENT[pathKey] = join(ROOT, 'node_modules', '.bin') + delimiter + process.env[pathKey];

function withoutPackages(environment) {
  const folders = environment[pathKey].split(delimiter).filter((folder) => !folder.startsWith(join(ROOT, 'node_modules')));
  return { ...environment, [pathKey]: folders.join(delimiter) };
}

/** Runs a fixed command line. Its output goes to standard error, which leaves standard output to the answer. */
export function succeeds(command, options = {}) {
  return spawnSync(command, { cwd: ROOT, env: ENVIRONMENT, shell: true, stdio: ['ignore', 2, 2], ...options }).status === 0;
}

export function run(command, options) {
  if (succeeds(command, options)) return;
  console.error(`This step failed: ${command}`);
  process.exit(1);
}

function changedAt(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return 0;
  return Math.max(stats.mtimeMs, ...(stats.isDirectory() ? readdirSync(path).map((name) => changedAt(join(path, name))) : []));
}

const isOlder = (target, sources) =>
  !existsSync(join(ROOT, target)) || sources.some((source) => changedAt(join(ROOT, source)) > changedAt(join(ROOT, target)) + 1000);

const INSTALLED = 'node_modules/.package-lock.json';

/**
 * `npm start` runs under the Node in node_modules, which `npm ci` begins by deleting.
 * Windows cannot delete a program that is running, but it can move it. The next install clears it away.
 */
function stepAside(program) {
  if (!program.startsWith(join(ROOT, 'node_modules') + sep)) return;
  const aside = join(ROOT, '.old-node');
  try {
    rmSync(aside, { recursive: true, force: true });
  } catch {
    // An earlier Headroom is still running from there.
  }
  mkdirSync(aside, { recursive: true });
  renameSync(program, join(aside, `node-${process.pid}.exe`));
}

function install() {
  if (process.platform === 'win32') stepAside(process.execPath);
  // The Node that is about to go must not run npm either.
  run('npm ci --include=dev --include=optional --no-audit --no-fund --loglevel=error', { env: withoutPackages(process.env) });
}

/** `keepPackages` installs only where there are none at all: a new install removes them from under whatever is using them. */
export function setUp({ keepPackages = false } = {}) {
  if (isOlder(INSTALLED, keepPackages ? [] : ['package-lock.json'])) install();
  if (isOlder('dist/node/cli.js', SOURCES)) run('npm run --silent build');
}
