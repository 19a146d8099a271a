import { Skeleton } from '@mantine/core';
import type { ReactElement } from 'react';
import classes from './results.module.css';
import type { Shown } from './shown.ts';
import { Workbench } from './Workbench.tsx';

/** An answer's schedule, or its outline while the first is made. */
export function PlanResult({ shown, onReplan }: { shown: Shown; onReplan: () => void }): ReactElement | null {
  const { answer, running } = shown;
  const plan = answer?.plans.at(0);
  if (answer && plan) return <Workbench shown={shown} answer={answer} plan={plan} onReplan={onReplan} />;
  return running ? <div className={classes.result}><Skeleton h={440} radius="md" /><Skeleton h={200} radius="md" /></div> : null;
}
