import { NativeSelect, TextInput } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { headingKey } from '../../model/names.ts';
import { type SettingDeclaration, type SettingName, SETTINGS } from '../../model/settings.ts';
import { settingText, type Sheets } from '../../model/sheets.ts';
import { changeSetting } from '../state/actions.ts';
import { findingsOf } from '../state/findings.ts';

function faultOf(sheets: Sheets, name: SettingName): string | undefined {
  const { columns = [], rows = [] } = sheets.settings ?? {};
  const fault = findingsOf(sheets).faults.find(({ table, index = -1 }) => table === 'settings' && headingKey(rows[index]?.[columns.indexOf('setting')] ?? '') === headingKey(name));
  return fault && `${fault.problem} ${fault.remedy}`;
}

/** One setting, saved when she leaves the field or presses Enter. `brief` puts the label beside it and leaves the help out. */
export function SettingField({ sheets, name, brief = false }: { sheets: Sheets; name: SettingName; brief?: boolean }): ReactElement {
  const { kind, label, help, fallback, choices = kind === 'flag' ? ['yes', 'no'] : undefined }: SettingDeclaration = SETTINGS[name];
  const saved = settingText(sheets, name);
  const [draft, setDraft] = useState<string>();
  const shared = brief
    ? { label, title: help, error: faultOf(sheets, name) !== undefined, styles: { root: { display: 'flex', alignItems: 'center', gap: 8 }, input: { width: 64 } } }
    : { label, description: help, error: faultOf(sheets, name) };

  function save(): void {
    if (draft !== undefined && draft !== saved) changeSetting(name, draft);
    setDraft(undefined);
  }

  if (choices) {
    const data = [{ value: '', label: `Default (${fallback})` }, ...new Set([...choices, saved].filter(Boolean))];
    return <NativeSelect {...shared} data={data} value={saved} onChange={(event) => changeSetting(name, event.target.value)} />;
  }
  return (
    <TextInput
      {...shared} value={draft ?? saved} placeholder={fallback}
      onChange={(event) => setDraft(event.target.value)} onBlur={save} onKeyDown={(event) => event.key === 'Enter' && save()}
    />
  );
}
