import { Group, Skeleton, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { breakdownLines, tally } from '../../model/explain.ts';
import { formatMoney } from '../../model/format.ts';
import { changeSetting } from '../state/actions.ts';
import { Timeline } from '../timeline/Timeline.tsx';
import { Guarantee } from './Guarantee.tsx';
import { LeftOut } from './LeftOut.tsx';
import classes from './results.module.css';
import type { Shown } from './shown.ts';

/** A schedule: the timeline and, beside it, what is guaranteed and what is left out. */
export function PlanResult({ shown: { answer, running }, onReplan }: { shown: Shown; onReplan: () => void }): ReactElement | null {
  const plan = answer?.plans.at(0);
  if (!answer || !plan) return running ? <div className={classes.result}><Skeleton h={320} radius="md" /><Skeleton h={200} radius="md" /></div> : null;
  const lines = breakdownLines(plan);
  return (
    <div className={classes.result}>
      <Timeline plan={plan} timeZone={answer.timeZone} currency={answer.currency} />
      <Stack gap="sm">
        <Guarantee answer={answer} running={running}>
          <Text size="sm">{tally(plan)}</Text>
          {lines.length > 1 && (
            <div className={classes.breakdown}>
              {lines.map(({ label, amount }) => <Group key={label} justify="space-between" wrap="nowrap" fz="sm"><span>{label}</span><span>{formatMoney(amount, answer.currency)}</span></Group>)}
            </div>
          )}
        </Guarantee>
        <LeftOut
          left={plan.left} currency={answer.currency} running={running}
          onOffer={({ setting, value }) => {
            changeSetting(setting, value);
            onReplan();
          }}
        />
      </Stack>
    </div>
  );
}
