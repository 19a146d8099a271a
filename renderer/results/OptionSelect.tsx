import { NativeSelect, type NativeSelectProps } from '@mantine/core';
import type { ReactElement } from 'react';
import { formatCount } from '../../model/format.ts';
import classes from './results.module.css';

interface Choice {
  readonly value: string;
  readonly label: string;
}

/** One of a question's options, with its label beside it. */
export function OptionSelect(props: NativeSelectProps): ReactElement {
  return <NativeSelect className={classes.option} {...props} />;
}

/** The usual amounts and her own, which the command line may have set. */
export function amountChoices(usual: Iterable<number>, own: number | undefined, labelOf: (amount: number) => string): Choice[] {
  const amounts = new Set(own === undefined ? usual : [...usual, own]);
  return [...amounts].sort((a, b) => a - b).map((amount) => ({ value: String(amount), label: labelOf(amount) }));
}

/** How the day's plan is come by: afresh, which has no value, or from some prepared ones. */
export function planningChoices(afresh: string, own: number | undefined): Choice[] {
  const prepared = (count: number): string => `${count === 1 ? 'Keep to' : 'Pick among'} ${formatCount(count, 'prepared plan')}`;
  return [{ value: '', label: afresh }, ...amountChoices([1, 2, 3, 4, 5], own, prepared)];
}
