import { Button, Group, SegmentedControl, Skeleton } from '@mantine/core';
import { IconAntenna, IconEye } from '@tabler/icons-react';
import { type ReactElement, useState } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import { rounded } from '../../model/format.ts';
import { fittingEdits, isFitted } from '../../model/logs/morning.ts';
import type { Sensing, SensorOptions } from '../../model/sensing.ts';
import { filledRows } from '../../model/sheets.ts';
import { settingEdit } from '../../model/editing/edits.ts';
import { DropsAdvice } from '../logs/DropsAdvice.tsx';
import { LearntChoice } from '../logs/LearntChoice.tsx';
import { Morning } from '../logs/Morning.tsx';
import { ExportMenu } from '../results/ExportMenu.tsx';
import { isReady, Readiness } from '../results/Readiness.tsx';
import { RunButton, TimeLimit } from '../results/RunControls.tsx';
import { RunStatus } from '../results/RunStatus.tsx';
import { underOptions, useShown } from '../results/shown.ts';
import { SettingField } from '../settings/SettingField.tsx';
import { EmptyState } from '../shell/EmptyState.tsx';
import { ScreenHeading } from '../shell/ScreenHeading.tsx';
import { ask, edit } from '../state/actions.ts';
import { findingsOf } from '../state/findings.ts';
import { update } from '../state/store.ts';
import { AskingOptions } from './AskingOptions.tsx';
import { Deployment } from './Deployment.tsx';
import { jobsRead } from './readings.ts';

const WHY = 'A sensor shows what a job is really worth before you plan, so you can skip the ones that would disappoint.';

const VIEWS = [
  { value: 'choice', label: 'Choose' },
  { value: 'morning', label: 'This morning' },
];

const optionsOf = ({ plans, average, fromLogs }: Sensing): SensorOptions => ({ plans, average, fromLogs });

export function SensorsScreen({ project }: { project: OpenProject }): ReactElement {
  const { sheets } = project;
  const shown = useShown(project, 'sensors');
  const { answer, running } = shown;
  const sensing = answer?.sensing;
  const valid = findingsOf(sheets).project;
  const logged = filledRows(sheets.logs) > 0;
  const [picked, setOptions] = useState<SensorOptions>(sensing ? optionsOf(sensing) : { fromLogs: true });
  const options = { ...picked, fromLogs: (logged && picked.fromLogs) || undefined };
  const fitted = valid?.sensors.filter(isFitted).flatMap(({ jobs }) => jobs.map((job) => valid.jobs[job].name)) ?? [];
  const read = fitted.length > 0 || !sensing?.fromLogs ? fitted : jobsRead(sensing);
  const [view, setView] = useState(fitted.length > 0 && !running ? 'morning' : 'choice');
  const ready = isReady(sheets);
  const hasOptions = filledRows(sheets.sensors) > 0 || options.fromLogs === true;
  const idle = ready && !running && !answer;
  const views = read.length > 0 && <SegmentedControl size="xs" aria-label="View" data={VIEWS} value={view} onChange={setView} />;

  /** What is fitted uses no budget, so the budget is lowered by as much, and the same choice stands. */
  function fit({ chosen, budget }: Sensing): void {
    if (!valid) return;
    const further = chosen.filter(({ name }) => !valid.sensors.some((sensor) => sensor.name === name && sensor.bought));
    const left = further.reduce((rest, { cost }) => rest - cost, budget);
    const written = String(rounded(Math.max(0, left))).replace('.', valid.settings.decimalMark === 'comma' ? ',' : '.');
    const names = further.map(({ name }) => name);
    edit([...fittingEdits(sheets, valid, names), settingEdit(sheets, 'sensor_budget', written)]);
    setView('morning');
  }

  if (valid && views && view === 'morning') {
    return (
      <>
        <ScreenHeading help="The readings are in: what now?">
          <TimeLimit />
        </ScreenHeading>
        <Group>{views}</Group>
        <Morning project={project} valid={valid} read={read} />
      </>
    );
  }
  return (
    <>
      <ScreenHeading help="Where should you look before you plan?">
        <SettingField brief sheets={sheets} name="sensor_budget" />
        <TimeLimit />
        <RunButton
          topic="sensors"
          label="Choose sensors"
          disabled={!ready || !hasOptions}
          onStart={() => ask('sensors', undefined, { ...options, curve: true })}
        />
        <ExportMenu stored={shown.stored} />
      </ScreenHeading>
      <Readiness sheets={sheets} />
      {ready && (hasOptions || logged) && (
        <Group gap="lg" style={{ rowGap: 8 }}>
          {views}
          <AskingOptions options={options} logged={logged} disabled={running} onChange={setOptions} />
        </Group>
      )}
      <RunStatus shown={underOptions(shown, options, sensing && optionsOf(sensing))} />
      {valid && !options.fromLogs && <DropsAdvice sheets={sheets} project={valid} />}
      {running && !answer && <Skeleton h={240} radius="md" />}
      {sensing?.fromLogs && answer && (
        <LearntChoice answer={answer} sensing={sensing} project={valid} running={running} onFit={() => fit(sensing)} />
      )}
      {sensing && !sensing.fromLogs && <Deployment project={project} answer={answer} sensing={sensing} running={running} />}
      {idle && hasOptions && (
        <EmptyState
          icon={<IconEye size={36} stroke={1.4} />}
          title="Find out which sensors pay"
          text={`${WHY} Set your budget, then press Choose sensors.`}
        />
      )}
      {idle && !hasOptions && (
        <EmptyState
          icon={<IconAntenna size={36} stroke={1.4} />}
          lacking
          title="First, list the sensors you could use"
          text={`${WHY} Give those jobs a lowest value too, or import a log of what they were worth.`}
        >
          <Button variant="default" onClick={() => update({ screen: 'sensors' })}>
            Enter sensor options
          </Button>
        </EmptyState>
      )}
    </>
  );
}
