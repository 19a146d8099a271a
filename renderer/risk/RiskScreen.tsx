import { Button, Checkbox, Group, NumberInput, SegmentedControl, Text } from '@mantine/core';
import { IconPercentage } from '@tabler/icons-react';
import { type ReactElement, useState } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import { guardSentence } from '../../model/risk/presenter.ts';
import { type RiskOptions, USUAL_RISK } from '../../model/risk/types.ts';
import { filledRows } from '../../model/sheets.ts';
import { ExportMenu } from '../results/ExportMenu.tsx';
import { PlanResult } from '../results/PlanResult.tsx';
import { isReady, Readiness } from '../results/Readiness.tsx';
import { RunButton, TimeLimit } from '../results/RunControls.tsx';
import { RunStatus } from '../results/RunStatus.tsx';
import { underOptions, useShown } from '../results/shown.ts';
import { AdoptButton } from '../scenarios/AdoptButton.tsx';
import { EmptyState } from '../shell/EmptyState.tsx';
import { ScreenHeading } from '../shell/ScreenHeading.tsx';
import { start } from '../state/actions.ts';
import { update } from '../state/store.ts';
import { PercentInput, percentOf, shareOf } from '../stress/PercentInput.tsx';
import { ShiftChanceList } from '../stress/ShiftChanceList.tsx';
import { MOST_STANDBY } from '../../model/risk/standby.ts';
import { useWords } from '../state/nouns.ts';
import { StandbyList } from './StandbyList.tsx';

const VIEWS = [
  { value: 'plan', label: 'Plan' },
  { value: 'standby', label: 'Standby' },
  { value: 'chances', label: 'Chances by shift' },
];
const ICON = <IconPercentage size={36} stroke={1.4} />;
const WHAT =
  'Say how many shifts may pass their overtime limit or miss a window, then press Plan for it. Each shift is judged by what its jobs have really taken. A few jobs on standby fill the shifts that finish early.';
const NEEDS = 'Give each job a kind, and list what past jobs of each kind took. Without that, a plan can only go by your ranges.';
const ADOPTING = 'Using this plan sets overruns per shift to 0.';

function oneIn(level: number | undefined): string {
  const count = level ? 1 / level : 0;
  return count >= 2 ? ` (${Math.abs(count - Math.round(count)) < 0.01 ? '' : 'about '}1 in ${Math.round(count)})` : '';
}

export function RiskScreen({ project }: { project: OpenProject }): ReactElement {
  const shown = useShown(project, 'risk');
  const { answer, running } = shown;
  const chances = answer?.chances;
  const asked: RiskOptions | undefined =
    (shown.stored?.origin?.options as RiskOptions | undefined) ?? (chances && { level: chances.level, holdOut: chances.heldOut });
  const [percent, setPercent] = useState(percentOf(asked?.level ?? USUAL_RISK));
  const [holdOut, setHoldOut] = useState(asked?.holdOut ?? false);
  const [typed, setTyped] = useState<number | string>(asked?.standby ?? 0);
  const [wanted, setView] = useState('plan');
  const words = useWords();
  const standby = Math.min(MOST_STANDBY, Number(typed));
  const views = VIEWS.filter(({ value }) => value !== 'standby' || answer?.standby);
  const view = chances && views.some(({ value }) => value === wanted) ? wanted : 'plan';
  const ready = isReady(project.sheets);
  const hasHistory = filledRows(project.sheets.history) > 0;
  const level = shareOf(percent);
  const idle = ready && !running && !answer;
  const plan = (): void => start({ topic: 'risk', risk: { level: level ?? USUAL_RISK, holdOut, standby } });
  return (
    <>
      <ScreenHeading help="How often may a shift break its limits?">
        <TimeLimit />
        <RunButton topic="risk" label="Plan for it" disabled={!ready || level === undefined} onStart={plan} />
        <AdoptButton shown={shown} />
        <ExportMenu stored={shown.stored} />
      </ScreenHeading>
      <Readiness sheets={project.sheets} />
      {ready && (
        <Group gap="xs">
          <Text size="sm">At most</Text>
          <PercentInput label="Shifts that may break a limit" value={percent} disabled={running} onChange={setPercent} />
          <Text size="sm" miw={270}>
            of shifts{oneIn(level)} may break a limit.
          </Text>
          <Group gap="xs" mr="md" wrap="nowrap">
            <NumberInput
              aria-label={words('Jobs on standby each day')}
              w={48}
              min={0}
              max={MOST_STANDBY}
              allowDecimal={false}
              allowNegative={false}
              hideControls
              value={typed}
              disabled={running}
              onChange={setTyped}
            />
            <Text size="sm">on standby each day</Text>
          </Group>
          {hasHistory && (
            <Checkbox
              label="Keep half of history for checking only"
              checked={holdOut}
              disabled={running}
              onChange={(event) => setHoldOut(event.target.checked)}
            />
          )}
        </Group>
      )}
      <RunStatus
        shown={underOptions(
          shown,
          { level: percentOf(level ?? NaN), holdOut, standby },
          asked && { level: percentOf(asked.level), holdOut: asked.holdOut ?? false, standby: asked.standby ?? 0 },
        )}
      />
      {chances && (
        <Group gap="md" wrap="nowrap" justify="space-between">
          <Text fz={13} c="dimmed">
            {!running && `${guardSentence(chances, answer.risk ?? 0) ?? ''} ${ADOPTING}`}
          </Text>
          <SegmentedControl size="sm" flex="none" aria-label="What to show" data={views} value={view} onChange={setView} />
        </Group>
      )}
      {view === 'plan' && <PlanResult shown={shown} onReplan={plan} />}
      {view === 'standby' && answer?.standby && <StandbyList standby={answer.standby} currency={answer.currency} />}
      {view === 'chances' && chances && <ShiftChanceList shifts={chances.shifts} />}
      {idle && hasHistory && <EmptyState icon={ICON} title="Plan to a risk that you choose" text={WHAT} />}
      {idle && !hasHistory && (
        <EmptyState icon={ICON} lacking title="First, enter what jobs really took" text={NEEDS}>
          <Button variant="default" onClick={() => update({ screen: 'history' })}>
            Enter history
          </Button>
        </EmptyState>
      )}
    </>
  );
}
