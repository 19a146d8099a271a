import { Button, Skeleton } from '@mantine/core';
import { IconAntenna, IconEye } from '@tabler/icons-react';
import { type ReactElement, useState } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import type { SensorOptions } from '../../model/sensing.ts';
import { filledRows } from '../../model/sheets.ts';
import { ExportMenu } from '../results/ExportMenu.tsx';
import { isReady, Readiness } from '../results/Readiness.tsx';
import { RunButton, TimeLimit } from '../results/RunControls.tsx';
import { RunStatus } from '../results/RunStatus.tsx';
import { underOptions, useShown } from '../results/shown.ts';
import { SettingField } from '../settings/SettingField.tsx';
import { EmptyState } from '../shell/EmptyState.tsx';
import { ScreenHeading } from '../shell/ScreenHeading.tsx';
import { ask } from '../state/actions.ts';
import { update } from '../state/store.ts';
import { AskingOptions } from './AskingOptions.tsx';
import { Deployment } from './Deployment.tsx';

const WHY = 'A sensor shows what a job is really worth before you plan, so you can skip the ones that would disappoint.';

export function SensorsScreen({ project }: { project: OpenProject }): ReactElement {
  const shown = useShown(project, 'sensors');
  const { answer, running } = shown;
  const [options, setOptions] = useState<SensorOptions>({ plans: answer?.sensing?.plans, average: answer?.sensing?.average });
  const answered = answer?.sensing && { plans: answer.sensing.plans, average: answer.sensing.average };
  const ready = isReady(project.sheets);
  const hasOptions = filledRows(project.sheets.sensors) > 0;
  const idle = ready && !running && !answer;
  return (
    <>
      <ScreenHeading title="Sensors" help="Where should you look before you plan?">
        <SettingField brief sheets={project.sheets} name="sensor_budget" />
        <TimeLimit />
        <RunButton
          topic="sensors"
          label="Choose sensors"
          disabled={!ready || !hasOptions}
          onStart={() => ask('sensors', undefined, { ...options, curve: true })}
        />
        <ExportMenu stored={shown.stored} />
      </ScreenHeading>
      <Readiness sheets={project.sheets} />
      {ready && hasOptions && <AskingOptions options={options} disabled={running} onChange={setOptions} />}
      <RunStatus shown={underOptions(shown, options, answered)} />
      {running && !answer && <Skeleton h={240} radius="md" />}
      {answer?.sensing && <Deployment project={project} answer={answer} sensing={answer.sensing} running={running} />}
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
          title="First, list the sensors you could use"
          text={`${WHY} Give those jobs a lowest value too.`}
        >
          <Button variant="default" onClick={() => update({ screen: 'sensors' })}>
            Enter sensor options
          </Button>
        </EmptyState>
      )}
    </>
  );
}
