import type { Sheets } from '../../model/sheets.ts';
import { validate, type Validation } from '../../model/validate/project.ts';

const known = new WeakMap<Sheets, Validation>();

/** The tables' faults and warnings, worked out once per version of them. */
export function findingsOf(sheets: Sheets): Validation {
  const findings = known.get(sheets) ?? validate(sheets);
  known.set(sheets, findings);
  return findings;
}
