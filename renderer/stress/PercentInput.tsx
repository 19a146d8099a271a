import { NumberInput } from '@mantine/core';
import type { ReactElement } from 'react';

/** Empty or half typed, it is text. */
export type Percent = number | string;

export const percentOf = (share: number): Percent => Number((100 * share).toFixed(6));

export function shareOf(percent: Percent): number | undefined {
  return percent !== '' && Number(percent) >= 0 && Number(percent) <= 100 ? Number(percent) / 100 : undefined;
}

export function PercentInput({
  label,
  value,
  disabled,
  onChange,
}: {
  label: string;
  value: Percent;
  disabled: boolean;
  onChange: (value: Percent) => void;
}): ReactElement {
  return (
    <NumberInput
      aria-label={label}
      w={72}
      suffix="%"
      min={0}
      max={100}
      decimalScale={2}
      allowNegative={false}
      hideControls
      value={value}
      error={shareOf(value) === undefined}
      disabled={disabled}
      onChange={onChange}
    />
  );
}
