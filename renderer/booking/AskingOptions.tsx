import { NativeSelect, NumberInput } from '@mantine/core';
import type { ReactElement } from 'react';
import { AGAINST, type Against } from '../../model/booking/types.ts';
import { settingText, type Sheets } from '../../model/sheets.ts';
import { amountChoices, planningChoices } from '../results/OptionSelect.tsx';
import { settingFault } from '../settings/SettingField.tsx';
import { changeSetting } from '../state/actions.ts';
import { reword } from '../state/nouns.ts';
import { SavedInput } from '../tables/SavedInput.tsx';
import classes from './booking.module.css';
import { type Draft, optionsOf } from './draft.ts';

interface Props {
  readonly sheets: Sheets;
  readonly draft: Draft;
  readonly disabled: boolean;
  readonly onChange: (change: Partial<Draft>) => void;
}

const AIMS = [
  { value: '', label: 'The jobs done' },
  { value: 'people', label: 'A number of people' },
];
const THREATS: Readonly<Record<Against, string>> = {
  worst: 'The dearest scenario',
  regret: 'Regret in any scenario',
  ranges: 'Regret at any prices',
};
const MOST_SWAPS_OFFERED = 50;

const countIn = (text: string): number | undefined => (text === '' ? undefined : Number(text));

export function AskingOptions({ sheets, draft, disabled, onChange }: Props): ReactElement {
  const { byHeadcount, plans, need, swaps, offBy } = draft;
  const against = optionsOf(draft)?.against;
  const field = { size: 'xs', disabled } as const;
  const number = { ...field, hideControls: true, allowNegative: false };
  const swapCounts = Array.from({ length: Math.min(MOST_SWAPS_OFFERED, Number(need)) + 1 }, (_, count) => count);
  const threats = AGAINST.map((value) => ({ value, label: THREATS[value], disabled: value === 'ranges' && swaps !== 0 }));
  const limit = (name: 'drops' | 'drop_total', label: string, placeholder: string): ReactElement => (
    <SavedInput
      size="xs"
      w={byHeadcount ? 130 : 190}
      label={label}
      placeholder={placeholder}
      error={settingFault(sheets, name) !== undefined}
      saved={settingText(sheets, name)}
      onSave={(text) => changeSetting(name, text)}
    />
  );
  return (
    <div className={classes.options}>
      <NativeSelect
        {...field}
        label="You need"
        data={AIMS.map(({ value, label }) => ({ value, label: reword(label) }))}
        value={byHeadcount ? 'people' : ''}
        onChange={(event) => onChange({ byHeadcount: event.target.value !== '' })}
      />
      {byHeadcount ? (
        <>
          <NumberInput
            {...number}
            w={66}
            label="How many"
            allowDecimal={false}
            error={need === ''}
            value={need}
            onChange={(value) => onChange({ need: value })}
          />
          <NativeSelect
            {...field}
            label="On the day"
            value={String(swaps ?? '')}
            onChange={(event) => onChange({ swaps: countIn(event.target.value) })}
            data={[
              { value: '', label: 'Fill the places left' },
              ...amountChoices(swapCounts, swaps, (count) => (count === 0 ? 'Keep all you booked' : `Swap up to ${count}`)),
            ]}
          />
          <NativeSelect
            {...field}
            label="Guard against"
            data={[{ value: '', label: 'Rising prices' }, ...threats]}
            value={against ?? ''}
            onChange={(event) => onChange({ against: AGAINST.find((value) => value === event.target.value) })}
          />
        </>
      ) : (
        <NativeSelect
          {...field}
          label="On the day"
          value={String(plans ?? '')}
          onChange={(event) => onChange({ plans: countIn(event.target.value) })}
          data={planningChoices('Plan afresh', plans)}
        />
      )}
      {!against &&
        limit(
          'drops',
          byHeadcount ? 'Prices that may rise' : 'Values or prices that may turn',
          settingText(sheets, 'drop_total') ? 'no limit' : '1',
        )}
      {!against && limit('drop_total', 'By at most, in all', 'no limit')}
      {byHeadcount && (
        <NumberInput
          {...number}
          w={130}
          label="Prices may be off by"
          placeholder="not asked"
          allowedDecimalSeparators={['.', ',']}
          value={offBy}
          title="Also finds the prices, each off by at most this much, that would hurt most."
          onChange={(value) => onChange({ offBy: value })}
        />
      )}
    </div>
  );
}
