import { Group } from '@mantine/core';
import type { ReactElement } from 'react';
import type { SensorOptions } from '../../model/sensing.ts';
import { OptionSelect, planningChoices } from '../results/OptionSelect.tsx';

const GUARANTEES = [
  { value: '', label: 'The worst day' },
  { value: 'average', label: 'The average over many days' },
];

export function AskingOptions({
  options,
  disabled,
  onChange,
}: {
  options: SensorOptions;
  disabled: boolean;
  onChange: (options: SensorOptions) => void;
}): ReactElement {
  const ways = planningChoices('Plan afresh from the readings', options.plans);
  return (
    <Group gap="lg">
      <OptionSelect
        label="On the day"
        data={ways}
        disabled={disabled}
        value={String(options.plans ?? '')}
        onChange={(event) => onChange({ ...options, plans: Number(event.target.value) || undefined })}
      />
      <OptionSelect
        label="Guarantee for"
        data={GUARANTEES}
        disabled={disabled}
        value={options.average ? 'average' : ''}
        onChange={(event) => onChange({ ...options, average: event.target.value === 'average' || undefined })}
      />
    </Group>
  );
}
