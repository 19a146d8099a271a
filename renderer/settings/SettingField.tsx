import { NativeSelect } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Findings } from '../../model/faults.ts';
import { headingKey } from '../../model/names.ts';
import { type SettingDeclaration, type SettingName, SETTINGS } from '../../model/settings.ts';
import { settingText, type Sheets } from '../../model/sheets.ts';
import { changeSetting } from '../state/actions.ts';
import { findingsOf } from '../state/findings.ts';
import { reword } from '../state/nouns.ts';
import { SavedInput } from '../tables/SavedInput.tsx';
import classes from './settings.module.css';

const SUGGESTIONS: Readonly<Partial<Record<SettingName, readonly string[]>>> = {
  time_zone: [...new Set([...Intl.supportedValuesOf('timeZone'), 'UTC'])],
};

function foundOf(sheets: Sheets, name: SettingName, kind: keyof Findings): string | undefined {
  const { columns = [], rows = [] } = sheets.settings ?? {};
  const fault = findingsOf(sheets)[kind].find(
    ({ table, index = -1 }) => table === 'settings' && headingKey(rows[index]?.[columns.indexOf('setting')] ?? '') === headingKey(name),
  );
  return fault && `${fault.problem} ${fault.remedy}`;
}

export const settingFault = (sheets: Sheets, name: SettingName): string | undefined => foundOf(sheets, name, 'faults');
export const settingWarning = (sheets: Sheets, name: SettingName): string | undefined => foundOf(sheets, name, 'warnings');

/** One setting, saved when she leaves the field or presses Enter. `brief` puts the label beside it and leaves the help out. */
export function SettingField({ sheets, name, brief = false }: { sheets: Sheets; name: SettingName; brief?: boolean }): ReactElement {
  const declared: SettingDeclaration = SETTINGS[name];
  const { kind, fallback, choices = kind === 'flag' ? ['yes', 'no'] : undefined } = declared;
  const [label, help] = [declared.label, declared.help].map((text) => (declared.group === 'Your words' ? text : reword(text)));
  const saved = settingText(sheets, name);
  const fault = settingFault(sheets, name);
  const shared = brief
    ? { label, title: fault ?? help, error: fault !== undefined, className: classes.brief }
    : { label, description: help, error: fault };
  if (choices) {
    const data = [{ value: '', label: `Default (${fallback})` }, ...new Set([...choices, saved].filter(Boolean))];
    return <NativeSelect {...shared} data={data} value={saved} onChange={(event) => changeSetting(name, event.target.value)} />;
  }
  return (
    <SavedInput
      {...shared}
      saved={saved}
      placeholder={brief ? fallback.split(';')[0] : fallback}
      suggestions={SUGGESTIONS[name]}
      onSave={(text) => changeSetting(name, text)}
    />
  );
}
