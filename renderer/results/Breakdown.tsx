import { Group, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Plan } from '../../model/answer.ts';
import { breakdownLines, tally } from '../../model/explain.ts';
import { formatMoney } from '../../model/format.ts';
import classes from './results.module.css';

export function Breakdown({ plan, currency }: { plan: Plan; currency: string }): ReactElement {
  const lines = breakdownLines(plan);
  return (
    <>
      <Text fz={13}>{tally(plan)}</Text>
      {lines.length > 1 && plan.broken.length === 0 && (
        <details className={classes.breakdown}>
          <summary>How it adds up</summary>
          {lines.map(({ label, amount }) => <Group key={label} justify="space-between" wrap="nowrap"><span>{label}</span><span>{formatMoney(amount, currency)}</span></Group>)}
        </details>
      )}
    </>
  );
}
