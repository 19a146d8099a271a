import type { Settings } from '../../model/project.ts';
import type { Sheets } from '../../model/sheets.ts';
import { validate, type Validation } from '../../model/validate/project.ts';
import { readSettings } from '../../model/validate/settings.ts';

const known = new WeakMap<Sheets, Validation>();

/** The tables' faults and warnings, worked out once per version of them. */
export function findingsOf(sheets: Sheets): Validation {
  const findings = known.get(sheets) ?? validate(sheets);
  known.set(sheets, findings);
  return findings;
}

/** The settings as far as they can be read, whatever faults the tables have. */
export function settingsOf(sheets: Sheets): Settings {
  return readSettings(sheets.settings, { faults: [], warnings: [] });
}
