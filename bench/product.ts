import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { openSource } from '../main/api/sources.ts';
import { withSettings } from '../main/cli/options.ts';
import { ROOT } from '../main/locations.ts';
import type { Answer } from '../model/answer.ts';
import type { Project } from '../model/project.ts';
import { validProject } from '../model/validate/project.ts';
import { timed } from './suite.ts';

export interface Measured extends Answer {
  /** Of the whole process. */
  readonly seconds: number;
  readonly megabytes: number;
}

const REPORT_MEMORY = "data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))";

/** Runs the built command line, as a user would. */
export function headroom(...args: readonly (string | number)[]): Measured {
  const command = ['--import', REPORT_MEMORY, join(ROOT, 'bin', 'headroom.js'), ...args.map(String), '--json'];
  const {
    result: { status, stdout, stderr },
    seconds,
  } = timed(() => spawnSync(process.execPath, command, { encoding: 'utf8', maxBuffer: 2 ** 30 }));
  if (status !== 0 && status !== 3) throw new Error(stderr);
  return { ...(JSON.parse(stdout) as Answer), seconds, megabytes: Number(/peak (\d+)\s*$/.exec(stderr)?.[1]) / 1024 };
}

export async function loadProject(path: string, ...settings: readonly string[]): Promise<Project> {
  return validProject(withSettings((await openSource(path)).sheets, settings)).project;
}

const scratch = mkdtempSync(join(tmpdir(), 'headroom-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export function scratchPath(name: string): string {
  return join(scratch, name);
}

/** A new project file with a folder's tables. */
export function projectFile(folder: string): string {
  const file = scratchPath(`${basename(folder)}.headroom`);
  const { status, stderr } = spawnSync(process.execPath, [join(ROOT, 'bin', 'headroom.js'), 'import', folder, file], { encoding: 'utf8' });
  if (status !== 0) throw new Error(stderr);
  return file;
}
