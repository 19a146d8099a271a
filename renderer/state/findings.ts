import type { Settings } from '../../model/project.ts';
import type { Sheets } from '../../model/sheets.ts';
import { TABLES } from '../../model/tables.ts';
import { validate, type Validation } from '../../model/validate/project.ts';
import { readSettings } from '../../model/validate/settings.ts';
import { current, updateProject } from './store.ts';

// Checking more rows than this takes long enough to be felt between two keys.
const MOST_ROWS_CHECKED_AT_ONCE = 2000;
const PAUSE_MS = 300;

const known = new WeakMap<Sheets, Validation>();
let latest: Validation | undefined;
let waiting: { sheets: Sheets; timer: ReturnType<typeof setTimeout> } | undefined;

function check(sheets: Sheets): Validation {
  const findings = known.get(sheets) ?? validate(sheets);
  known.set(sheets, findings);
  if (sheets === current().project?.sheets) latest = findings;
  return findings;
}

function isBeingTyped(sheets: Sheets): boolean {
  const { project, screen } = current();
  return (
    sheets === project?.sheets &&
    screen in TABLES &&
    Object.values(sheets).reduce((rows, sheet) => rows + sheet.rows.length, 0) > MOST_ROWS_CHECKED_AT_ONCE
  );
}

function checkAfterPause(sheets: Sheets): void {
  if (waiting?.sheets === sheets) return;
  clearTimeout(waiting?.timer);
  const timer = setTimeout(() => {
    waiting = undefined;
    check(sheets);
    updateProject({});
  }, PAUSE_MS);
  waiting = { sheets, timer };
}

/** The tables' faults and warnings, worked out once per version of them. While she edits a large project's tables, they catch up when she pauses. */
export function findingsOf(sheets: Sheets): Validation {
  if (known.has(sheets) || !latest || !isBeingTyped(sheets)) return check(sheets);
  checkAfterPause(sheets);
  return latest;
}

/** The settings as far as they can be read, whatever faults the tables have. */
export function settingsOf(sheets: Sheets): Settings {
  return readSettings(sheets.settings, { faults: [], warnings: [] });
}
