import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function packageRoot(folder: string): string {
  return existsSync(join(folder, 'package.json')) || dirname(folder) === folder ? folder : packageRoot(dirname(folder));
}

const HERE = dirname(fileURLToPath(import.meta.url));

/** Where the product's own files are, whether it runs from source, from a build or from a desktop bundle. A thread's bundle may have no package.json. */
export const ROOT = import.meta.url.endsWith('.mjs') ? join(HERE, '..', '..') : packageRoot(HERE);
export const EXAMPLES_FOLDER = join(ROOT, 'examples');
export const RENDERER_FOLDER = join(ROOT, 'dist', 'renderer');

/** Examples that were released under other names. */
const RENAMED = new Map([
  ['field-day', 'gas-engineers'],
  ['theatre-week', 'four-theatres'],
  ['hospital-round', 'ward-porter'],
]);

export const presentName = (example: string): string => RENAMED.get(example) ?? example;

/** The path itself, unless it leads to an example by its former name. */
export function underPresentName(path: string): string {
  const renamed = join(dirname(path), presentName(basename(path)));
  return basename(dirname(path)) === 'examples' && !existsSync(path) && existsSync(renamed) ? renamed : path;
}

/** In the desktop app, threads start from real files beside its archive: see electron.config.ts. */
function workerFile(name: string, folder = 'runs', bundle = 'workers'): string {
  if (import.meta.url.endsWith('.ts')) return join(ROOT, 'main', folder, `${name}.ts`);
  return join(ROOT.replace(/\.asar$/, '.asar.unpacked'), 'dist', bundle, `${name}.mjs`);
}

export const SCORING_WORKER_FILE = workerFile('scoring-worker');
export const API_WORKER_FILE = workerFile('api-worker', 'electron', 'api');
export const WORKER_FILE = workerFile('worker');
export const WORKBOOK_WORKER_FILE = workerFile('workbook-worker', 'files');
export const STREETS_WORKER_FILE = workerFile('streets-worker', 'streets');
