import { formatDay } from '../../model/format.ts';
import { type SettingDeclaration, SETTINGS } from '../../model/settings.ts';
import { TABLES } from '../../model/tables.ts';
import { reword } from '../state/nouns.ts';

const DECLARED: Readonly<Partial<Record<string, Pick<SettingDeclaration, 'label'>>>> = {
  ...TABLES.shifts.columns,
  ...TABLES.jobs.columns,
  ...SETTINGS,
};

/** Writes the days of repeating jobs as they are spoken. */
export const withSpokenDays = (text: string): string =>
  text.replace(/ @ (\d{4}-\d\d-\d\d)/g, (_, date: string) => ` on ${formatDay(date)}`);

/** A message names columns, settings and the days of a repeating job as files do. This gives them the names that they have on screen. */
export function onScreen(message: string): string {
  return withSpokenDays(message).replace(/(?<!“)\b[a-z]+(?:_[a-z]+)+\b/g, (name) =>
    DECLARED[name] ? `“${reword(DECLARED[name].label)}”` : name,
  );
}
