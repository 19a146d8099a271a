import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

test('docs/tables.md says what the declarations say', () => {
  expect(readFileSync('docs/tables.md', 'utf8')).toBe(execFileSync(process.execPath, ['scripts/tables-doc.ts'], { encoding: 'utf8' }));
});
