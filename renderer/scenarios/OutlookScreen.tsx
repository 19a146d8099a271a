import { Group, SegmentedControl, Text } from '@mantine/core';
import { IconCloudStorm } from '@tabler/icons-react';
import { type ReactElement, useMemo, useState } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import { headline } from '../../model/explain.ts';
import { GOAL_WORDS } from '../../model/explain-outlook.ts';
import { SCENARIO_GOALS, type ScenarioGoal } from '../../model/outlook.ts';
import { filledRows } from '../../model/sheets.ts';
import { ExportMenu } from '../results/ExportMenu.tsx';
import { PlanResult } from '../results/PlanResult.tsx';
import { isReady, Readiness } from '../results/Readiness.tsx';
import { RunButton, TimeLimit } from '../results/RunControls.tsx';
import { RunStatus } from '../results/RunStatus.tsx';
import { underOptions, useShown } from '../results/shown.ts';
import { EmptyState } from '../shell/EmptyState.tsx';
import { ScreenHeading } from '../shell/ScreenHeading.tsx';
import { start } from '../state/actions.ts';
import { AdoptButton } from './AdoptButton.tsx';
import { NoScenarios } from './NoScenarios.tsx';
import { OutcomeTable } from './OutcomeTable.tsx';
import { played } from './played.ts';

const GOALS = SCENARIO_GOALS.map((value) => ({ value, label: GOAL_WORDS[value].choice }));
const ICON = <IconCloudStorm size={36} stroke={1.4} />;

export function OutlookScreen({ project }: { project: OpenProject }): ReactElement {
  const shown = useShown(project, 'outlook');
  const { answer, running } = shown;
  const [goal, setGoal] = useState<ScenarioGoal>(answer?.outlook?.goal ?? 'average');
  const [playing, setPlaying] = useState<string>();
  const outcome = answer?.outlook?.outcomes.find(({ name }) => name === playing);
  const onTimeline = useMemo(() => (answer && outcome ? played(answer, outcome) : answer), [answer, outcome]);
  const ready = isReady(project.sheets);
  const hasScenarios = filledRows(project.sheets.scenarios) > 0;
  const idle = ready && !running && !answer;
  const plan = (): void => start({ topic: 'outlook', goal });
  const ordinary = answer?.outlook && headline({ ...answer, value: answer.outlook.ordinary });
  return (
    <>
      <ScreenHeading help="What do you promise, if these things may happen?">
        <TimeLimit />
        <RunButton topic="outlook" label="Plan for them" disabled={!ready || !hasScenarios} onStart={plan} />
        <AdoptButton shown={shown} />
        <ExportMenu stored={shown.stored} />
      </ScreenHeading>
      <Readiness sheets={project.sheets} />
      {ready && hasScenarios && (
        <Group justify="space-between">
          <SegmentedControl size="sm" aria-label="What to aim for" data={GOALS} value={goal} disabled={running} onChange={setGoal} />
          <Text size="sm" c="dimmed">
            {ordinary && answer.outlook?.goal === goal
              ? `An ordinary plan, made without the scenarios: ${ordinary.label.toLowerCase()} ${ordinary.amount}.`
              : GOAL_WORDS[goal].meaning}
          </Text>
        </Group>
      )}
      <RunStatus shown={underOptions(shown, { goal }, answer?.outlook && { goal: answer.outlook.goal })} />
      {answer?.outlook && <OutcomeTable outlook={answer.outlook} currency={answer.currency} playing={outcome?.name} onPlay={setPlaying} />}
      <PlanResult shown={{ ...shown, answer: onTimeline }} onReplan={plan} />
      {idle && hasScenarios && (
        <EmptyState
          icon={ICON}
          title="Plan with your scenarios in mind"
          text="Choose what to aim for, then press Plan for them. You get one plan, and for each scenario its value and who cancels what."
        />
      )}
      {idle && !hasScenarios && <NoScenarios icon={ICON} />}
    </>
  );
}
