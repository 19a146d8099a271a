import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../testing/scratch.ts';
import { sharedPlaceWarning } from './shared-places.ts';

test.skipIf(process.platform === 'win32').each([
  [String.raw`C:\Users\ana\OneDrive - Care Ltd\Documents\Week.headroom`, 'synced'],
  ['/Users/ana/Library/CloudStorage/Box-Box/Week.headroom', 'synced'],
  [String.raw`\\office\rota\Week.headroom`, 'network drive'],
  [String.raw`\\?\C:\Users\ana\Week.headroom`, undefined],
  ['/home/ana/Documents/Dropbox notes.headroom', undefined],
])('%s', (path, words) => {
  expect(sharedPlaceWarning(path)).toEqual(words && expect.stringContaining(words));
});

test.skipIf(process.platform === 'win32')('a link into a synced folder is followed', () => {
  const folder = scratchFolder({ 'OneDrive/Week.headroom': '' });
  symlinkSync(join(folder, 'OneDrive'), join(folder, 'Documents'));
  expect(sharedPlaceWarning(join(folder, 'Documents', 'Week.headroom'))).toContain('synced');
});
