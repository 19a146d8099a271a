import { Text } from '@mantine/core';
import { type ReactElement, useMemo } from 'react';
import type { Answer } from '../../model/answer.ts';
import type { WorstDay } from '../../model/stress/types.ts';
import { worstDaySentences } from '../../model/stress/words.ts';
import { withSpokenDays } from '../results/on-screen.ts';
import { PlanResult } from '../results/PlanResult.tsx';
import type { Shown } from '../results/shown.ts';

/** The plan with the worst day in the timeline's lowest lane. Offers to plan afresh are left to the Plan screen. */
function played(answer: Answer, { delays }: WorstDay): Answer {
  const [plan] = answer.plans;
  const byJob = new Map(delays.map((delay) => [delay.job, delay]));
  const shifts = plan.shifts.map((shift) => ({ ...shift, jobs: shift.jobs.map((job) => ({ ...job, spread: byJob.get(job.name) })) }));
  return { ...answer, plans: [{ ...plan, shifts, left: plan.left.map((job) => ({ ...job, offer: undefined })) }] };
}

export function WorstDayView({
  shown,
  answer,
  day,
  onAgain,
}: {
  shown: Shown;
  answer: Answer;
  day: WorstDay;
  onAgain: () => void;
}): ReactElement {
  const onTimeline = useMemo(() => played(answer, day), [answer, day]);
  return (
    <>
      <Text component="section" aria-label="The worst day" className="panel" px="md" py={8} fz={13}>
        {withSpokenDays(worstDaySentences(day, answer.currency).join(' '))}
      </Text>
      <PlanResult shown={{ ...shown, answer: onTimeline }} onReplan={onAgain} />
    </>
  );
}
