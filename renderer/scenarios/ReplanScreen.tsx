import { Group, NativeSelect, NumberInput, TextInput } from '@mantine/core';
import { IconArrowsShuffle } from '@tabler/icons-react';
import { type ReactElement, useState } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import type { Aim, ReplanOptions } from '../../model/today/replanning.ts';
import { ExportMenu } from '../results/ExportMenu.tsx';
import { PlanResult } from '../results/PlanResult.tsx';
import { isReady, Readiness } from '../results/Readiness.tsx';
import { RunButton, TimeLimit } from '../results/RunControls.tsx';
import { RunStatus } from '../results/RunStatus.tsx';
import { underOptions, useShown } from '../results/shown.ts';
import { EmptyState } from '../shell/EmptyState.tsx';
import { ScreenHeading } from '../shell/ScreenHeading.tsx';
import { start } from '../state/actions.ts';
import { findingsOf } from '../state/findings.ts';
import { reword } from '../state/nouns.ts';
import { NoPlan } from '../today/NoPlan.tsx';
import { AdoptButton } from './AdoptButton.tsx';
import { Changes } from './Changes.tsx';

const ICON = <IconArrowsShuffle size={36} stroke={1.4} />;
const AIM_WORDS: Readonly<Record<Aim, string>> = {
  fewest: 'The fewest changes',
  steady: 'Few changes, and new jobs that pay',
  value: 'The best guarantee',
};

export function ReplanScreen({ project }: { project: OpenProject }): ReactElement {
  const shown = useShown(project, 'replan');
  const { answer, running } = shown;
  const names = findingsOf(project.sheets).project?.scenarios.map(({ name }) => name) ?? [];
  const asked = shown.stored?.origin?.options as ReplanOptions | undefined;
  const [chosen, setChosen] = useState(asked?.scenario ?? answer?.replanning?.scenario ?? '');
  const [now, setNow] = useState(asked?.now ?? '');
  const [moves, setMoves] = useState<number | string>(asked?.moves ?? '');
  const [aim, setAim] = useState<Aim>(asked ? (asked.aim ?? 'value') : 'fewest');
  const scenario = names.includes(chosen) ? chosen : '';
  const current = project.answers.plan?.answer.plans.at(0);
  const ready = isReady(project.sheets);
  const days = now.trim() ? ('affected' as const) : undefined;
  const options = {
    aim,
    days,
    scenario: scenario || undefined,
    now: now.trim() || undefined,
    moves: moves === '' ? undefined : Number(moves),
  };
  const replan = (): void => start({ topic: 'replan', replan: options });
  return (
    <>
      <ScreenHeading title="Replan" help="It happened: what is the least you must change?">
        <TimeLimit />
        <RunButton topic="replan" label="Replan" disabled={!ready || !current} onStart={replan} />
        <AdoptButton shown={shown} />
        <ExportMenu stored={shown.stored} />
      </ScreenHeading>
      <Readiness sheets={project.sheets} />
      {ready && current && (
        <Group className="panel" px="md" py="sm" align="flex-start" grow>
          <NativeSelect
            label="What happened"
            description="A scenario, or your own edits"
            value={scenario}
            onChange={(event) => setChosen(event.target.value)}
            data={[{ value: '', label: 'My own edits' }, ...names.map((name) => ({ value: name, label: name }))]}
          />
          <TextInput
            label="Time now"
            description={reword('Earlier jobs stay as they are')}
            placeholder="Nothing has started"
            value={now}
            onChange={(event) => setNow(event.target.value)}
          />
          <NativeSelect
            label="Aim for"
            description={reword('Required jobs come first')}
            value={aim}
            onChange={(event) => setAim(event.target.value as Aim)}
            data={Object.entries(AIM_WORDS).map(([value, label]) => ({ value, label: reword(label) }))}
          />
          <NumberInput
            label="Most moves"
            description={reword('Jobs that may change hands')}
            placeholder="No limit"
            allowDecimal={false}
            allowNegative={false}
            hideControls
            value={moves}
            onChange={setMoves}
          />
        </Group>
      )}
      <RunStatus shown={underOptions(shown, options)} />
      {answer?.replanning && <Changes replanning={answer.replanning} currency={answer.currency} />}
      <PlanResult shown={shown} onReplan={replan} />
      {ready && current && !running && !answer && (
        <EmptyState
          icon={ICON}
          title="Mend the plan that you have"
          text="Say what happened, then press Replan. It starts from the plan on the Plan screen, and leaves that as it is until you use the new one."
        />
      )}
      {ready && !current && <NoPlan text="Replanning starts from the plan on the Plan screen." />}
    </>
  );
}
