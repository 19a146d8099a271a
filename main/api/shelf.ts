import { existsSync, readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { backupsOf } from '../files/backups.ts';
import { safeFileName, writeBytes } from '../files/disk.ts';
import type { Example, Welcome } from './contract.ts';
import type { Host } from './host.ts';
import { PROJECT_ENDING } from './sources.ts';

const MOST_RECENT = 8;

export const EXAMPLES: readonly Example[] = [
  { id: 'home-visits', name: 'Home care week', description: 'Two-carer calls, gaps between medicines, walkers and familiar faces.' },
  { id: 'surgical-lists', name: 'Surgeons’ lists', description: 'Urgent patients first, with one laser and two ICU beds a day.' },
  { id: 'ward-porter', name: 'Hospital round', description: 'A porter cannot reach every ward. Which bins should get a sensor?' },
  { id: 'bin-lorries', name: 'Bin lorries', description: 'Three lorries, 120 bins and a log. Which sensors pay for themselves?' },
  { id: 'gas-engineers', name: 'Field team’s day', description: 'Five engineers, with skills, travel, lunch breaks and appointments.' },
  { id: 'four-theatres', name: 'Four theatres', description: 'Four theatres and a waiting list of operations that may overrun.' },
  { id: 'day-surgery', name: 'Day surgery', description: 'Three theatres, planned from what past operations really took.' },
  { id: 'repair-team', name: 'Repair team', description: 'Two busy days. Which extra shifts, surveys and precautions pay?' },
  { id: 'bank-nurses', name: 'Saturday clinic', description: 'Five bank nurses are on call. Whom does it pay to book now?' },
  { id: 'island-calls', name: 'Island calls', description: 'Any site may call. Which ferries and roads do you book ahead?' },
];

const recentFile = (host: Pick<Host, 'settingsFolder'>): string => join(host.settingsFolder, 'recent.json');

/** A project that has gone stays listed while it has backups, as that is the way to them. */
export function recentPaths(host: Pick<Host, 'settingsFolder'>): string[] {
  try {
    return (JSON.parse(readFileSync(recentFile(host), 'utf8')) as string[]).filter(
      (path) => existsSync(path) || backupsOf(path).length > 0,
    );
  } catch {
    return [];
  }
}

export function rememberRecent(host: Host, path: string): void {
  try {
    writeBytes(recentFile(host), Buffer.from(JSON.stringify([...new Set([path, ...recentPaths(host)])].slice(0, MOST_RECENT))));
  } catch {
    // The list is a convenience, and no reason to keep a project from opening.
  }
}

export function welcome(host: Host): Welcome {
  return {
    examples: EXAMPLES,
    recent: recentPaths(host).map((path) => ({ name: parse(path).name, path })),
    folder: host.dialogs ? undefined : host.projectsFolder,
  };
}

/** A path for a project in this folder that no file has yet. */
export function freePath(folder: string, name: string): string {
  for (let copy = 1; ; copy++) {
    const path = join(folder, `${safeFileName(name)}${copy > 1 ? ` ${copy}` : ''}${PROJECT_ENDING}`);
    if (!existsSync(path)) return path;
  }
}
