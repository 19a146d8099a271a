import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from '../locations.ts';

/** Runs the built command line in a folder. */
export function headroom(cwd: string, args: string[], env: Record<string, string> = {}) {
  const run = spawnSync(process.execPath, [join(ROOT, 'bin', 'headroom.js'), ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 1e9,
    env: { ...process.env, ...env },
  });
  return { ...run, json: () => JSON.parse(run.stdout) };
}
