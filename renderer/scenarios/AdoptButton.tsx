import { Button } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Edit } from '../../model/editing/edits.ts';
import type { Shown } from '../results/shown.ts';
import { edit } from '../state/actions.ts';
import { COMMANDS } from '../state/commands.ts';
import { changePlans } from '../state/plans.ts';
import { update, useApp } from '../state/store.ts';

/** Puts an answer's schedule on the Plan screen, where it can be changed by hand, named and replanned. */
export function AdoptButton({ shown: { stored, outOfDate } }: { shown: Shown }): ReactElement {
  const adopt = (): void => stored && changePlans('adoptPlan', { id: stored.id }, () => update({ screen: 'plan' }));
  return (
    <Button variant="default" disabled={!stored?.answer.plans.length || outOfDate} onClick={adopt}>
      Use as my plan
    </Button>
  );
}

/** The same for an answer that is a list to book: its edits go into the tables, and the plan is made with them. */
export function ApplyAndPlanButton({ edits }: { edits: readonly Edit[] }): ReactElement {
  const searching = useApp((state) => state.progress !== null);
  function adopt(): void {
    edit(edits);
    COMMANDS.plan();
  }
  return (
    <Button
      variant="default"
      title="Apply this to your tables, and plan with it"
      disabled={edits.length === 0 || searching}
      onClick={adopt}
    >
      Use as my plan
    </Button>
  );
}
