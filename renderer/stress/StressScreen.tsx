import { Button, Checkbox, Group, NativeSelect, SegmentedControl, Skeleton, Text } from '@mantine/core';
import { IconBolt } from '@tabler/icons-react';
import { type ReactElement, useState } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import type { Plan } from '../../model/plan.ts';
import { filledRows } from '../../model/sheets.ts';
import { savedAs } from '../../model/stress/scenario.ts';
import { type ReplaySource, type StressOptions, USUAL_OFF_BY } from '../../model/stress/types.ts';
import { ExportMenu } from '../results/ExportMenu.tsx';
import { isReady, Readiness } from '../results/Readiness.tsx';
import { RunButton, TimeLimit } from '../results/RunControls.tsx';
import { RunStatus } from '../results/RunStatus.tsx';
import { type Shown, underOptions, useShown } from '../results/shown.ts';
import { EmptyState } from '../shell/EmptyState.tsx';
import { ScreenHeading } from '../shell/ScreenHeading.tsx';
import { start } from '../state/actions.ts';
import { update } from '../state/store.ts';
import { NearbyView } from './NearbyView.tsx';
import { PercentInput, percentOf, shareOf } from './PercentInput.tsx';
import { ReplayView } from './ReplayView.tsx';
import { WorstDayView } from './WorstDayView.tsx';

type View = 'replay' | 'worst' | 'nearby';

const VIEWS: { value: View; label: string }[] = [
  { value: 'replay', label: 'Replay' },
  { value: 'worst', label: 'Worst day' },
  { value: 'nearby', label: 'Estimates off' },
];
const SOURCES: { value: ReplaySource; label: string }[] = [
  { value: 'history', label: 'Replay from history' },
  { value: 'ranges', label: 'Replay from ranges' },
];
const ICON = <IconBolt size={36} stroke={1.4} />;
const WHAT = 'You get its worst day, its chances over 10,000 replayed days, and the errors in your estimates that would hurt it most.';

const orderOf = ({ shifts }: Plan): string =>
  JSON.stringify(shifts.filter(({ jobs }) => jobs.length > 0).map(({ worker, jobs }) => [worker, jobs.map(({ name }) => name)]));

function Result({
  view,
  shown,
  project,
  onAgain,
}: {
  view: View;
  shown: Shown;
  project: OpenProject;
  onAgain: () => void;
}): ReactElement | null {
  const { answer, running, outOfDate } = shown;
  const { worstDay, replay, nearby } = answer?.stress ?? {};
  if (answer && view === 'worst' && worstDay) return <WorstDayView shown={shown} answer={answer} day={worstDay} onAgain={onAgain} />;
  if (answer && view === 'replay' && replay) return <ReplayView replay={replay} guarantee={answer.value} currency={answer.currency} />;
  if (answer && view === 'nearby' && nearby)
    return <NearbyView nearby={nearby} sheets={project.sheets} currency={answer.currency} savable={!outOfDate} />;
  if (running) return <Skeleton h={320} radius="md" />;
  return answer ? (
    <Text className="panel" p="md" c="dimmed" size="sm">
      The last test left this out. {view === 'nearby' ? 'Set the estimates off by more than 0%' : 'Allow it more time'}, and test again.
    </Text>
  ) : null;
}

export function StressScreen({ project }: { project: OpenProject }): ReactElement {
  const shown = useShown(project, 'stress');
  const { answer, running } = shown;
  const nearby = answer?.stress?.nearby;
  const [view, setView] = useState<View>('replay');
  const asked = shown.stored?.origin?.options as StressOptions | undefined;
  const [from, setFrom] = useState<ReplaySource>(asked?.from ?? 'history');
  const [percent, setPercent] = useState(percentOf(asked?.offBy ?? nearby?.offBy ?? USUAL_OFF_BY));
  const [balanced, setBalanced] = useState((asked?.method ?? nearby?.method) !== 'one-sided');
  const [current, tested] = [project.answers.plan?.answer.plans.at(0), shown.stored?.answer.plans.at(0)];
  const ready = isReady(project.sheets);
  const offBy = shareOf(percent);
  const options = { from, offBy, method: balanced ? 'balanced' : 'one-sided' } as const;
  const test = (): void => start({ topic: 'stress', stress: options });
  // A test of a plan file, or one from format 1, has no record of its plan but the plan itself.
  const ofAnother = shown.stored?.origin?.plan === undefined && current && tested && orderOf(current) !== orderOf(tested);
  const status = underOptions(
    ofAnother ? { ...shown, staleness: shown.staleness ?? 'plan' } : shown,
    options,
    asked && { from: asked.from ?? 'history', offBy: asked.offBy ?? nearby?.offBy ?? USUAL_OFF_BY, method: asked.method ?? 'balanced' },
  );
  // Saving the scenario changes the tables, which is no news to her.
  const justSaved = view === 'nearby' && nearby !== undefined && savedAs(project.sheets, nearby) !== undefined;
  return (
    <>
      <ScreenHeading help="What breaks your plan, and how often?">
        <TimeLimit />
        <RunButton topic="stress" label="Test my plan" disabled={!ready || !current || offBy === undefined} onStart={test} />
        <ExportMenu stored={shown.stored} />
      </ScreenHeading>
      <Readiness sheets={project.sheets} />
      {ready && (current ?? answer) && (
        <Group gap="xs">
          {(answer ?? running) && <SegmentedControl size="sm" aria-label="What to show" data={VIEWS} value={view} onChange={setView} />}
          <Group gap="xs" ml="auto">
            {filledRows(project.sheets.history) > 0 && (
              <NativeSelect
                aria-label="Where durations come from"
                mr="xs"
                data={SOURCES}
                value={from}
                disabled={running}
                onChange={(event) => setFrom(event.target.value as ReplaySource)}
              />
            )}
            <Text size="sm">Estimates may be off by</Text>
            <PercentInput label="Estimates may be off by" value={percent} disabled={running} onChange={setPercent} />
            <Checkbox
              label="Errors cancel out"
              checked={balanced}
              disabled={running}
              onChange={(event) => setBalanced(event.target.checked)}
            />
          </Group>
        </Group>
      )}
      <RunStatus shown={justSaved ? { ...shown, staleness: undefined } : status} />
      <Result view={view} shown={shown} project={project} onAgain={test} />
      {ready && current && !running && !answer && (
        <EmptyState icon={ICON} title="Test the plan that you have" text={`Press Test my plan. ${WHAT}`} />
      )}
      {ready && !current && !answer && (
        <EmptyState
          icon={ICON}
          title="First, make a plan"
          text="The test takes the plan on the Plan screen, with any changes that you have made by hand."
        >
          <Button variant="default" onClick={() => update({ screen: 'plan' })}>
            Go to Plan
          </Button>
        </EmptyState>
      )}
    </>
  );
}
