import { Skeleton } from '@mantine/core';
import { IconScale } from '@tabler/icons-react';
import { type ReactElement, useState } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import { DEFAULT_PLAN_COUNT, DEFAULT_TOLERANCE } from '../../model/priorities/types.ts';
import { ExportMenu } from '../results/ExportMenu.tsx';
import { isReady, Readiness } from '../results/Readiness.tsx';
import { RunButton, TimeLimit } from '../results/RunControls.tsx';
import { RunStatus } from '../results/RunStatus.tsx';
import { useShown } from '../results/shown.ts';
import { AdoptButton } from '../scenarios/AdoptButton.tsx';
import { EmptyState } from '../shell/EmptyState.tsx';
import { ScreenHeading } from '../shell/ScreenHeading.tsx';
import { start } from '../state/actions.ts';
import { type Asking, AskingOptions } from './AskingOptions.tsx';
import { Details } from './Details.tsx';
import classes from './priorities.module.css';
import { QuestionPanel } from './QuestionPanel.tsx';
import { Recommendation } from './Recommendation.tsx';
import { useRevising } from './revising.ts';

const INVITATION =
  'Press Make plans for a varied set of good plans. You then choose between two at a time, and the best for you is recommended.';

export function PrioritiesScreen({ project }: { project: OpenProject }): ReactElement {
  const shown = useShown(project, 'priorities');
  const { answer, running } = shown;
  const revising = useRevising(shown);
  // What she has chosen for the next plans. The rest is read from the answer, so that undo brings it back too.
  const [wished, setWished] = useState<Partial<Asking>>({});
  const [tab, setTab] = useState<string | null>('plans');
  const last = project.answers.priorities?.answer.priorities;
  const asking: Asking = {
    plans: last?.wanted ?? DEFAULT_PLAN_COUNT,
    by: last?.criterion ?? 'regret',
    tolerance: last?.tolerance ?? DEFAULT_TOLERANCE,
    ...wished,
  };
  const priorities = answer?.priorities?.plans.length ? answer.priorities : undefined;
  const ready = isReady(project.sheets);
  const make = (): void => start({ topic: 'priorities', priorities: { ...asking, newPlans: true } });

  function change({ plans, ...weighing }: Partial<Asking>): void {
    if (plans !== undefined) return setWished({ ...wished, plans });
    if (!priorities || revising.locked) return setWished({ ...wished, ...weighing });
    setWished({ plans: asking.plans });
    return revising.revise({ by: asking.by, tolerance: asking.tolerance, ...weighing });
  }

  return (
    <>
      <ScreenHeading help="Cannot weigh overtime against travel? Just say which plan you prefer.">
        <TimeLimit />
        <RunButton
          topic="priorities"
          label={last?.plans.length ? 'New plans' : 'Make plans'}
          disabled={!ready || revising.busy}
          onStart={make}
        />
        <AdoptButton shown={shown} />
        <ExportMenu stored={shown.stored} />
      </ScreenHeading>
      <Readiness sheets={project.sheets} />
      {ready && <AskingOptions asking={asking} disabled={running} onChange={change} />}
      <RunStatus shown={shown} />
      {answer && priorities && (
        <>
          <div className={classes.interview}>
            <QuestionPanel priorities={priorities} currency={answer.currency} running={running} revising={revising} />
            {running ? <Skeleton h={300} radius="md" /> : <Recommendation priorities={priorities} currency={answer.currency} />}
          </div>
          <Details shown={shown} answer={answer} priorities={priorities} revising={revising} tab={tab} onTab={setTab} onReplan={make} />
        </>
      )}
      {running && !priorities && (
        <div className={classes.interview}>
          <Skeleton h={300} radius="md" />
          <Skeleton h={300} radius="md" />
        </div>
      )}
      {ready && !running && !answer && (
        <EmptyState icon={<IconScale size={36} stroke={1.4} />} title="Find the plan that suits you" text={INVITATION} />
      )}
    </>
  );
}
