import { Group, NativeSelect } from '@mantine/core';
import type { ReactElement } from 'react';
import type { SensorOptions } from '../../model/sensing.ts';
import classes from './sensors.module.css';

const PLAN_COUNTS = [2, 3, 4, 5];
const GUARANTEES = [{ value: '', label: 'The worst day' }, { value: 'average', label: 'The average over many days' }];

export function AskingOptions({ options, disabled, onChange }: { options: SensorOptions; disabled: boolean; onChange: (options: SensorOptions) => void }): ReactElement {
  const counts = [...new Set([...PLAN_COUNTS, options.plans ?? 2])].sort((a, b) => a - b);
  const ways = [{ value: '', label: 'Plan afresh from the readings' }, ...counts.map((count) => ({ value: String(count), label: count === 1 ? 'Keep to one plan' : `Pick among ${count} prepared plans` }))];
  return (
    <Group gap="lg">
      <NativeSelect
        className={classes.option} label="On the day" data={ways} disabled={disabled} value={String(options.plans ?? '')}
        onChange={(event) => onChange({ ...options, plans: Number(event.target.value) || undefined })}
      />
      <NativeSelect
        className={classes.option} label="Guarantee for" data={GUARANTEES} disabled={disabled} value={options.average ? 'average' : ''}
        onChange={(event) => onChange({ ...options, average: event.target.value === 'average' || undefined })}
      />
    </Group>
  );
}
