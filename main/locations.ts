import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function packageRoot(folder: string): string {
  return existsSync(join(folder, 'package.json')) || dirname(folder) === folder ? folder : packageRoot(dirname(folder));
}

/** Where the product's own files are, whether it runs from source, from a build or from a desktop bundle. */
export const ROOT = packageRoot(dirname(fileURLToPath(import.meta.url)));
export const EXAMPLES_FOLDER = join(ROOT, 'examples');
export const RENDERER_FOLDER = join(ROOT, 'dist', 'renderer');
export const SCORING_WORKER_FILE = import.meta.url.endsWith('.ts') ? join(ROOT, 'main', 'runs', 'scoringworker.ts') : join(ROOT, 'dist', 'node', 'scoringworker.js');
export const WORKER_FILE = import.meta.url.endsWith('.ts') ? join(ROOT, 'main', 'runs', 'worker.ts') : join(ROOT, 'dist', 'node', 'worker.js');
