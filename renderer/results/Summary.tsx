import { Button, Group, Text } from '@mantine/core';
import { IconPin } from '@tabler/icons-react';
import { memo, type ReactElement } from 'react';
import type { Answer } from '../../model/answer.ts';
import type { Plan } from '../../model/plan.ts';
import { coverageHeadline } from '../../model/coverage.ts';
import { breakdownLines, tally } from '../../model/explain.ts';
import { formatMoney } from '../../model/format.ts';
import type { StoredAnswer } from '../../model/stored.ts';
import { NameButton } from '../plan/NameButton.tsx';
import { useApp } from '../state/store.ts';
import { Guarantee } from './Guarantee.tsx';
import classes from './results.module.css';

interface Props {
  readonly answer: Answer;
  readonly plan: Plan;
  readonly running: boolean;
  readonly stored?: StoredAnswer;
  readonly onReplan: () => void;
}

/** What one schedule guarantees, and how that adds up. */
export const Summary = memo(function Summary({ answer, plan, running, stored, onReplan }: Props): ReactElement {
  const searching = useApp((state) => state.progress !== null);
  const lines = breakdownLines(plan, answer.nouns);
  const offersReplan = stored?.byHand && plan.shifts.some(({ jobs }) => jobs.some((job) => job.pinned));
  return (
    <Guarantee answer={answer} running={running} byHand={stored?.byHand} corner={stored?.topic === 'plan' && <NameButton plan={stored} />}>
      {!coverageHeadline(answer) && <Text fz={13}>{tally(plan, answer.nouns)}</Text>}
      {lines.length > 1 && plan.broken.length === 0 && (
        <details className={classes.breakdown}>
          <summary>How it adds up</summary>
          {lines.map(({ label, amount }) => (
            <Group key={label} justify="space-between" wrap="nowrap">
              <span>{label}</span>
              <span>{formatMoney(amount, answer.currency)}</span>
            </Group>
          ))}
        </details>
      )}
      {offersReplan && (
        <Button size="xs" variant="default" flex="none" leftSection={<IconPin size={14} />} disabled={searching} onClick={onReplan}>
          Plan around the pins
        </Button>
      )}
    </Guarantee>
  );
});
