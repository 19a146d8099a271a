import { Skeleton } from '@mantine/core';
import type { ReactElement } from 'react';
import type { PlannedShift } from '../../model/plan.ts';
import { useView } from '../timeline/view.ts';
import classes from './results.module.css';
import type { Shown } from './shown.ts';
import { Workbench } from './Workbench.tsx';

const NO_SHIFTS: readonly PlannedShift[] = [];

/** An answer's schedule, or its outline while the first is made. */
export function PlanResult({ shown, onReplan }: { shown: Shown; onReplan: () => void }): ReactElement | null {
  const { answer, running } = shown;
  const plan = answer?.plans.at(0);
  // Kept here, so that she is still on the same day when a new search has its first plan.
  const view = useView(plan?.shifts ?? NO_SHIFTS);
  if (answer && plan) return <Workbench view={view} shown={shown} answer={answer} plan={plan} onReplan={onReplan} />;
  return running ? (
    <div className={classes.result}>
      <Skeleton h={440} radius="md" />
      <Skeleton h={200} radius="md" />
    </div>
  ) : null;
}
