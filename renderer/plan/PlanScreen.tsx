import { IconTimeline } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import { ExportMenu } from '../results/ExportMenu.tsx';
import { PlanResult } from '../results/PlanResult.tsx';
import { isReady, Readiness } from '../results/Readiness.tsx';
import { RunButton, TimeLimit } from '../results/RunControls.tsx';
import { RunStatus } from '../results/RunStatus.tsx';
import { useShown } from '../results/shown.ts';
import { SettingField } from '../settings/SettingField.tsx';
import { EmptyState } from '../shell/EmptyState.tsx';
import { ScreenHeading } from '../shell/ScreenHeading.tsx';
import { ask } from '../state/actions.ts';

const plan = (): void => ask('plan');

export function PlanScreen({ project }: { project: OpenProject }): ReactElement {
  const shown = useShown(project, 'plan');
  const ready = isReady(project.sheets);
  return (
    <>
      <ScreenHeading help={<span>{shown.stored?.name ?? 'Who does what, and when?'}</span>}>
        <SettingField brief sheets={project.sheets} name="overruns_per_shift" />
        <TimeLimit />
        <RunButton topic="plan" label="Plan" disabled={!ready} onStart={plan} />
        <ExportMenu stored={shown.stored} />
      </ScreenHeading>
      <Readiness sheets={project.sheets} />
      <RunStatus shown={shown} />
      <PlanResult shown={shown} onReplan={plan} />
      {ready && !shown.running && !shown.answer && (
        <EmptyState
          icon={<IconTimeline size={36} stroke={1.4} />}
          title="Your tables are ready"
          text="Press Plan. You get a first schedule at once and better ones as the search goes on. You can stop it at any time."
        />
      )}
    </>
  );
}
