import { Group, SegmentedControl, Tabs } from '@mantine/core';
import { type ReactElement, useMemo, useState } from 'react';
import type { Answer } from '../../model/answer.ts';
import type { Priorities } from '../../model/priorities/types.ts';
import { PlanResult } from '../results/PlanResult.tsx';
import type { Shown } from '../results/shown.ts';
import { AnswerList } from './AnswerList.tsx';
import { PlanTable } from './PlanTable.tsx';
import { QuestionnairePanel } from './QuestionnairePanel.tsx';
import type { Revising } from './revising.ts';

interface Props {
  readonly shown: Shown;
  readonly answer: Answer;
  readonly priorities: Priorities;
  readonly revising: Revising;
  readonly tab: string | null;
  readonly onTab: (tab: string | null) => void;
  readonly onReplan: () => void;
}

const SIDES = ['A', 'B'];
const RECOMMENDED = 'Recommended';

/** The answer as it would be with plan A or B in place of the recommended one. */
function showing(answer: Answer, { next, compared, plans }: Priorities, side: number): Answer {
  return next && side >= 0 ? { ...answer, plans: [compared[side]], value: plans[next[side] - 1].guarantee } : answer;
}

export function Details({ shown, answer, priorities, revising, tab, onTab, onReplan }: Props): ReactElement {
  const [picked, setPicked] = useState(RECOMMENDED);
  const onTimeline = useMemo(() => showing(answer, priorities, SIDES.indexOf(picked)), [answer, priorities, picked]);
  const { plans, choices, next } = priorities;
  return (
    <Tabs value={tab} onChange={onTab} keepMounted={false}>
      <Group justify="space-between" wrap="nowrap" mb={12}>
        <Tabs.List flex={1}>
          <Tabs.Tab value="plans">All plans ({plans.length})</Tabs.Tab>
          <Tabs.Tab value="timeline">Timeline</Tabs.Tab>
          <Tabs.Tab value="answers">Your answers ({choices.length})</Tabs.Tab>
          <Tabs.Tab value="questionnaire">Questionnaire</Tabs.Tab>
        </Tabs.List>
        {tab === 'timeline' && next && (
          <SegmentedControl
            size="xs"
            aria-label="Plan on the timeline"
            data={[RECOMMENDED, ...SIDES]}
            value={picked}
            onChange={setPicked}
          />
        )}
      </Group>
      <Tabs.Panel value="plans">
        <PlanTable priorities={priorities} currency={answer.currency} />
      </Tabs.Panel>
      <Tabs.Panel value="timeline">
        <PlanResult shown={{ ...shown, answer: onTimeline }} onReplan={onReplan} />
      </Tabs.Panel>
      <Tabs.Panel value="answers">
        <AnswerList priorities={priorities} currency={answer.currency} revising={revising} />
      </Tabs.Panel>
      <Tabs.Panel value="questionnaire">
        <QuestionnairePanel priorities={priorities} revising={revising} />
      </Tabs.Panel>
    </Tabs>
  );
}
