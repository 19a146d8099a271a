import { NumberInput } from '@mantine/core';
import type { ReactElement } from 'react';
import { SETTINGS } from '../../model/settings.ts';
import { settingText, type Sheets } from '../../model/sheets.ts';
import type { Temp } from '../../model/staffing/types.ts';
import { settingFault } from '../settings/SettingField.tsx';
import { changeSetting } from '../state/actions.ts';
import { reword } from '../state/nouns.ts';
import { SavedInput } from '../tables/SavedInput.tsx';
import classes from './staffing.module.css';

/** As typed: text is a field that holds no number yet. */
export interface TempDraft {
  readonly hours: number | string;
  readonly cost: number | string;
}

const SHOWN = ['absences', 'overrun_jobs', 'overrun_minutes', 'agency_cost'] as const;
const TEMP_HELP = 'Someone you can hire on the day, for a whole shift or not at all, to do any job.';

export const draftOf = (temp: Temp | undefined): TempDraft =>
  temp ? { hours: temp.minutes / 60, cost: temp.cost } : { hours: '', cost: '' };

export function tempOf({ hours, cost }: TempDraft): Temp | undefined {
  return Number(hours) > 0 && Number(cost) > 0 ? { minutes: 60 * Number(hours), cost: Number(cost) } : undefined;
}

const isHalfDone = (draft: TempDraft): boolean => !tempOf(draft) && (draft.hours !== '' || draft.cost !== '');
const lacksAgency = (draft: TempDraft, sheets: Sheets): boolean =>
  tempOf(draft) !== undefined && settingText(sheets, 'agency_cost').trim() === '';
export const tempsAreSound = (draft: TempDraft, sheets: Sheets): boolean => !isHalfDone(draft) && !lacksAgency(draft, sheets);

/** How bad a day to be ready for, and what help can be had on it. */
export function Limits({ sheets, temp, onTemp }: { sheets: Sheets; temp: TempDraft; onTemp: (temp: TempDraft) => void }): ReactElement {
  const tempField = (part: keyof TempDraft, label: string): ReactElement => (
    <NumberInput
      size="xs"
      label={label}
      title={reword(TEMP_HELP)}
      placeholder="no temps"
      hideControls
      allowNegative={false}
      allowedDecimalSeparators={['.', ',']}
      value={temp[part]}
      error={isHalfDone(temp) && !(Number(temp[part]) > 0) && 'Fill in both, or neither.'}
      onChange={(value) => onTemp({ ...temp, [part]: value })}
    />
  );
  return (
    <div className={classes.limits}>
      {SHOWN.map((name) => (
        <SavedInput
          key={name}
          size="xs"
          label={reword(SETTINGS[name].label)}
          title={SETTINGS[name].help}
          placeholder={SETTINGS[name].fallback}
          error={name === 'agency_cost' && lacksAgency(temp, sheets) ? 'Temps need this too.' : settingFault(sheets, name) !== undefined}
          saved={settingText(sheets, name)}
          onSave={(text) => changeSetting(name, text)}
        />
      ))}
      {tempField('hours', 'Hours in a temp’s shift')}
      {tempField('cost', 'Cost of a temp’s shift')}
    </div>
  );
}
