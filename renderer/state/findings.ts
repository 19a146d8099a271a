import type { Settings } from '../../model/project.ts';
import type { Sheets } from '../../model/sheets.ts';
import { TABLES } from '../../model/tables.ts';
import { validate, type Validation } from '../../model/validate/project.ts';
import { readSettings } from '../../model/validate/settings.ts';
import { checkInThread } from './checking.ts';
import { current, update, updateProject } from './store.ts';

// Checking more rows than this takes long enough to be felt between two keys.
const MOST_ROWS_CHECKED_AT_ONCE = 2000;
/** Checking more than this would stall the window. */
const MOST_ROWS_CHECKED_IN_PAGE = 20_000;
const PAUSE_MS = 300;
const UNCHECKED: Validation = { faults: [], warnings: [] };

const known = new WeakMap<Sheets, Validation>();
let latest: { readonly key: string; readonly findings: Validation } | undefined;
let isThreadBusy = false;
let waiting: { sheets: Sheets; timer: ReturnType<typeof setTimeout> } | undefined;

const rowsIn = (sheets: Sheets): number => Object.values(sheets).reduce((rows, sheet) => rows + sheet.rows.length, 0);

function check(sheets: Sheets): Validation {
  const { project } = current();
  const findings = known.get(sheets) ?? validate(sheets);
  known.set(sheets, findings);
  if (sheets === project?.sheets) latest = { key: project.key, findings };
  return findings;
}

/** Draws again whatever shows findings, though the tables are the same. */
function announce(): void {
  updateProject({});
  update({ checks: current().checks + 1, checking: false });
}

function checkAfterPause(sheets: Sheets): void {
  if (waiting?.sheets === sheets) return;
  clearTimeout(waiting?.timer);
  const timer = setTimeout(() => {
    waiting = undefined;
    check(sheets);
    announce();
  }, PAUSE_MS);
  waiting = { sheets, timer };
}

/** Tables that change meanwhile are asked for again once this is announced. */
function checkAside(key: string, sheets: Sheets): void {
  if (isThreadBusy) return;
  isThreadBusy = true;
  const timer = setTimeout(() => update({ checking: true }), PAUSE_MS);
  void checkInThread(sheets)
    .catch(() => validate(sheets))
    .then((findings) => {
      known.set(sheets, findings);
      if (key === current().project?.key) latest = { key, findings };
      clearTimeout(timer);
      isThreadBusy = false;
      announce();
    });
}

/**
 * The tables' faults and warnings, worked out once per version of them. While she edits a large project's tables, they catch up when she
 * pauses. A very large project's catch up on every screen, when a thread has checked them.
 */
export function findingsOf(sheets: Sheets): Validation {
  const { project, screen } = current();
  if (known.has(sheets) || sheets !== project?.sheets) return check(sheets);
  const earlier = latest?.key === project.key ? latest.findings : undefined;
  const rows = rowsIn(sheets);
  if (rows > MOST_ROWS_CHECKED_IN_PAGE) checkAside(project.key, sheets);
  else if (earlier && screen in TABLES && rows > MOST_ROWS_CHECKED_AT_ONCE) checkAfterPause(sheets);
  else return check(sheets);
  return earlier ?? UNCHECKED;
}

/** False for a very large project that has only just been opened. */
export const hasFindings = (sheets: Sheets): boolean => findingsOf(sheets) !== UNCHECKED;

/** The settings as far as they can be read, whatever faults the tables have. */
export function settingsOf(sheets: Sheets): Settings {
  return readSettings(sheets.settings, { faults: [], warnings: [] });
}
