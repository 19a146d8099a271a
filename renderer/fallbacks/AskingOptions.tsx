import { Group } from '@mantine/core';
import type { ReactElement } from 'react';
import { DEFAULT_PLANS } from '../../model/fallbacks/types.ts';
import type { Sheets } from '../../model/sheets.ts';
import { amountChoices, OptionSelect } from '../results/OptionSelect.tsx';
import { reword } from '../state/nouns.ts';
import { SettingField } from '../settings/SettingField.tsx';
import { type Choice, WORRIES } from './choices.ts';
import classes from './fallbacks.module.css';

const COUNTS = [1, 2, 3, 4, 5, 6];
const WORRY_CHOICES = Object.entries(WORRIES).map(([value, { label }]) => ({ value, label }));
const takesAny = (worry: Choice['worry']): boolean => WORRIES[worry].options.against !== 'workload';

interface Props {
  readonly sheets: Sheets;
  readonly choice: Choice;
  readonly disabled: boolean;
  readonly onChange: (choice: Choice) => void;
}

export function AskingOptions({ sheets, choice: { worry, plans }, disabled, onChange }: Props): ReactElement {
  const counts = amountChoices(COUNTS, plans === 'any' ? undefined : plans, (count) => `At most ${count}`);
  const worryAbout = (next: Choice['worry']): void =>
    onChange({ worry: next, plans: plans === 'any' && !takesAny(next) ? DEFAULT_PLANS : plans });
  return (
    <Group className={classes.options} gap="md">
      <OptionSelect
        label="Against"
        data={WORRY_CHOICES.map(({ value, label }) => ({ value, label: reword(label) }))}
        disabled={disabled}
        value={worry}
        onChange={(event) => worryAbout(event.target.value as Choice['worry'])}
      />
      <OptionSelect
        label="Plans"
        disabled={disabled}
        value={String(plans)}
        data={takesAny(worry) ? [...counts, { value: 'any', label: 'Any number' }] : counts}
        onChange={(event) => onChange({ worry, plans: Number(event.target.value) || 'any' })}
      />
      {WORRIES[worry].settings.map((name) => (
        <SettingField key={name} brief sheets={sheets} name={name} />
      ))}
    </Group>
  );
}
