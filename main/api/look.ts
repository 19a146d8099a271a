import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeBytes } from '../files/disk.ts';
import type { Look } from './contract.ts';
import type { Host } from './host.ts';

export const LOOKS = ['auto', 'light', 'dark'] as const satisfies readonly Look[];

// The page cannot keep this itself: the web host has a new address, and so new storage, at each launch.
const lookFile = (host: Host): string => join(host.settingsFolder, 'look.txt');

export function savedLook(host: Host): Look {
  try {
    const saved = readFileSync(lookFile(host), 'utf8');
    return LOOKS.find((look) => look === saved) ?? 'auto';
  } catch {
    return 'auto';
  }
}

export function rememberLook(host: Host, look: Look): void {
  writeBytes(lookFile(host), Buffer.from(look));
}
