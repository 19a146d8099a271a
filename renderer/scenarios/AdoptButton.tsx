import { Button } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Shown } from '../results/shown.ts';
import { changePlans } from '../state/plans.ts';
import { update } from '../state/store.ts';

/** Puts an answer's schedule on the Plan screen, where it can be changed by hand, named and replanned. */
export function AdoptButton({ shown: { stored, outOfDate } }: { shown: Shown }): ReactElement {
  const adopt = (): void => stored && changePlans('adoptPlan', { id: stored.id }, () => update({ screen: 'plan' }));
  return (
    <Button variant="default" disabled={!stored?.answer.plans.length || outOfDate} onClick={adopt}>
      Use as my plan
    </Button>
  );
}
