import { mkdirSync } from 'node:fs';
import { scratchPath } from '../product.ts';
import { type Bench, figure, met, type ReportRow, type Suite } from '../suite.ts';
import { atTheLimits, growth } from './growth.ts';
import { installs } from './installs.ts';
import { ACTIVITIES, KillTrial } from './kills.ts';
import { OVERSIZE, tryToImport } from './oversize.ts';

const KILLS_PER_ACTIVITY = 50;

function newFolder(name: string): string {
  mkdirSync(scratchPath(name));
  return scratchPath(name);
}

/** It ends with an error at the first loss. */
async function* kills({ wants }: Bench): AsyncGenerator<ReportRow> {
  const trial = new KillTrial(newFolder('kills'), 1);
  for (const activity of ACTIVITIES.filter(wants)) {
    const before = trial.confirmed;
    const fates = { whole: 0, absent: 0 };
    for (let kill = 0; kill < KILLS_PER_ACTIVITY; kill++) fates[await trial.kill(activity)]++;
    yield {
      'killed during': activity,
      kills: KILLS_PER_ACTIVITY,
      'edits kept': trial.confirmed - before,
      'last change whole': fates.whole,
      absent: fates.absent,
    };
  }
}

async function* refusals({ wants }: Bench): AsyncGenerator<ReportRow> {
  const folder = newFolder('refusals');
  for (const oversize of OVERSIZE.filter(({ name }) => wants(name))) {
    const { status, stderr, seconds, megabytes } = await tryToImport(oversize, folder);
    yield {
      file: oversize.name,
      seconds: figure(seconds),
      MB: figure(megabytes, 0),
      target: met(status === 2 && oversize.refusal.test(stderr)),
    };
  }
}

export const DURABILITY_SUITES: Readonly<Record<string, Suite>> = { kills, refusals, growth, 'at-the-limits': atTheLimits, installs };
