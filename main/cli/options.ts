import { extname } from 'node:path';
import { InvalidArgumentError } from 'commander';
import { quoted } from '../../model/cells/cell.ts';
import { refuse } from '../../model/faults.ts';
import { formatList } from '../../model/format.ts';
import type { Sheets } from '../../model/sheets.ts';
import { applyEdit, settingEdit } from '../../model/editing/edits.ts';
import { type ExportFormat, PLAN_FORMATS } from '../../model/export-formats.ts';
import { settingNamed, unknownSettingRemedy } from '../../model/validate/settings.ts';

export const PROJECT_HELP = 'a .headroom file, a folder of CSV files, or an .xlsx workbook';

export function positiveNumber(text: string): number {
  if (!(Number(text) > 0 && Number.isFinite(Number(text)))) throw new InvalidArgumentError('Give a number above 0, such as 10.');
  return Number(text);
}

export function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('Give a whole number, such as 1.');
  return Number(text);
}

export function planFormatOf(path: string): ExportFormat {
  const ending = extname(path).slice(1).toLowerCase();
  const endings = formatList(
    PLAN_FORMATS.map((format) => `.${format}`),
    'or',
  );
  return (
    PLAN_FORMATS.find((format) => format === ending) ??
    refuse('--out', `Headroom cannot write ${quoted(path)}.`, `End the name in ${endings}.`)
  );
}

export const SET_OPTION = [
  '--set <setting=value>',
  'change a setting; may be repeated',
  (next: string, earlier?: string[]): string[] => [...(earlier ?? []), next],
] as const;

/** The tables with each `--set name=value` applied. The project itself does not change. */
export function withSettings(sheets: Sheets, assignments: readonly string[]): Sheets {
  return assignments.reduce((current, assignment) => {
    const [, written, value] =
      /^([^=]*)=(.*)$/s.exec(assignment) ??
      refuse('--set', `${quoted(assignment)} has no value.`, 'Write it as setting=value, such as drops=2.');
    const name = settingNamed(written) ?? refuse('--set', `There is no setting called ${quoted(written)}.`, unknownSettingRemedy(written));
    const edited = applyEdit(current, settingEdit(current, name, value));
    return { ...edited, settings: edited.settings && { ...edited.settings, lines: current.settings?.lines } };
  }, sheets);
}
