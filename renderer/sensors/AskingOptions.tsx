import type { ReactElement } from 'react';
import type { SensorOptions } from '../../model/sensing.ts';
import { OptionSelect, planningChoices } from '../results/OptionSelect.tsx';

const BASES = [
  { value: 'logs', label: 'What they earn on the logged days' },
  { value: '', label: 'What they guarantee' },
];
const GUARANTEES = [
  { value: '', label: 'The worst day' },
  { value: 'average', label: 'The average over many days' },
];

export function AskingOptions({
  options,
  logged,
  disabled,
  onChange,
}: {
  options: SensorOptions;
  /** The project has a log. */
  logged: boolean;
  disabled: boolean;
  onChange: (options: SensorOptions) => void;
}): ReactElement {
  const ways = planningChoices('Plan afresh from the readings', options.plans);
  return (
    <>
      {logged && (
        <OptionSelect
          label="Choose by"
          data={BASES}
          disabled={disabled}
          value={options.fromLogs ? 'logs' : ''}
          onChange={(event) => onChange(event.target.value === 'logs' ? { fromLogs: true } : {})}
        />
      )}
      {!options.fromLogs && (
        <>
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
        </>
      )}
    </>
  );
}
