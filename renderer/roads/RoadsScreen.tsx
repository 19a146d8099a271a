import { Button, Group, NativeSelect, NumberInput } from '@mantine/core';
import { IconRoad } from '@tabler/icons-react';
import { type ReactElement, useState } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import { type RoadOptions, USUAL_LATE_FACTOR } from '../../model/roads/types.ts';
import { filledRows } from '../../model/sheets.ts';
import { ExportMenu } from '../results/ExportMenu.tsx';
import { Guarantee } from '../results/Guarantee.tsx';
import { isReady, Readiness } from '../results/Readiness.tsx';
import classes from '../results/results.module.css';
import { RunButton, TimeLimit } from '../results/RunControls.tsx';
import { RunStatus } from '../results/RunStatus.tsx';
import { underOptions, useShown } from '../results/shown.ts';
import { EmptyState } from '../shell/EmptyState.tsx';
import { ScreenHeading } from '../shell/ScreenHeading.tsx';
import { start } from '../state/actions.ts';
import { findingsOf } from '../state/findings.ts';
import { reword } from '../state/nouns.ts';
import { update } from '../state/store.ts';
import { Legs } from './Legs.tsx';

const ICON = <IconRoad size={36} stroke={1.4} />;

export function RoadsScreen({ project }: { project: OpenProject }): ReactElement {
  const shown = useShown(project, 'roads');
  const { answer, running } = shown;
  const sites = findingsOf(project.sheets).project?.sites.map(({ name }) => name) ?? [];
  const asked =
    (shown.stored?.origin?.options as RoadOptions | undefined) ??
    (answer?.roads && { from: answer.roads.from, lateFactor: answer.roads.calls.at(0)?.factor });
  const [chosen, setChosen] = useState(asked?.from ?? '');
  const [factor, setFactor] = useState<number | string>(asked?.lateFactor ?? USUAL_LATE_FACTOR);
  const from = sites.includes(chosen) ? chosen : '';
  const ready = isReady(project.sheets);
  const hasLegs = filledRows(project.sheets.travel) > 0;
  const options = { from: from || undefined, lateFactor: Math.max(1, Number(factor) || USUAL_LATE_FACTOR) };
  const ask = (): void => start({ topic: 'roads', roads: options });
  return (
    <>
      <ScreenHeading help="Which legs do you book now, when you do not know which site will call?">
        <TimeLimit />
        <RunButton topic="roads" label="Choose legs" disabled={!ready || !hasLegs} onStart={ask} />
        <ExportMenu stored={shown.stored} />
      </ScreenHeading>
      <Readiness sheets={project.sheets} />
      {ready && hasLegs && (
        <Group className="panel" px="md" py="sm" align="flex-start" grow>
          <NativeSelect
            label="Set out from"
            description={reword('Any site with a job may call')}
            value={from}
            onChange={(event) => setChosen(event.target.value)}
            data={[{ value: '', label: 'Where the first shift starts' }, ...sites.map((name) => ({ value: name, label: name }))]}
          />
          <NumberInput
            label="Times dearer on the day"
            description="Booked ahead, a leg costs its minutes at your travel cost"
            min={1}
            hideControls
            value={factor}
            onChange={setFactor}
          />
        </Group>
      )}
      <RunStatus shown={underOptions(shown, options, asked && { from: asked.from, lateFactor: asked.lateFactor ?? USUAL_LATE_FACTOR })} />
      {answer?.roads && (
        <div className={classes.result}>
          <Legs roads={answer.roads} currency={answer.currency} />
          <div>
            <Guarantee answer={answer} running={running} />
          </div>
        </div>
      )}
      {ready && hasLegs && !running && !answer && (
        <EmptyState
          icon={ICON}
          title="Book what most calls will need"
          text="Press Choose legs. You get the legs to book now, and for each site what is left to book if it calls."
        />
      )}
      {ready && !hasLegs && (
        <EmptyState
          icon={ICON}
          lacking
          title="First, enter your roads and crossings"
          text="Each row of Travel is a leg that can be booked ahead, such as a ferry or a road to be cleared."
        >
          <Button variant="default" onClick={() => update({ screen: 'travel' })}>
            Enter travel
          </Button>
        </EmptyState>
      )}
    </>
  );
}
