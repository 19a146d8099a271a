import { Skeleton } from '@mantine/core';
import { IconChartBar } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import { ExportMenu } from '../results/ExportMenu.tsx';
import { isReady, Readiness } from '../results/Readiness.tsx';
import { RunButton, TimeLimit } from '../results/RunControls.tsx';
import { RunStatus } from '../results/RunStatus.tsx';
import { useShown } from '../results/shown.ts';
import { EmptyState } from '../shell/EmptyState.tsx';
import { ScreenHeading } from '../shell/ScreenHeading.tsx';
import { ask } from '../state/actions.ts';
import { findingsOf } from '../state/findings.ts';
import { changePlans } from '../state/plans.ts';
import { update } from '../state/store.ts';
import { Levels } from './Levels.tsx';

const WHY =
  'Room for jobs that overrun makes a plan safer, and usually fits less in. Headroom plans for 0, 1, 2 and 3 overruns on each shift, and shows what each step costs.';

export function CautionScreen({ project }: { project: OpenProject }): ReactElement {
  const shown = useShown(project, 'caution');
  const { answer, running, stored, outOfDate } = shown;
  const ready = isReady(project.sheets);
  const adopt =
    stored && !outOfDate
      ? (overruns: number): void => changePlans('adoptLevel', { id: stored.id, overruns }, () => update({ screen: 'plan' }))
      : undefined;
  return (
    <>
      <ScreenHeading help="What does it cost to be ready for overruns?">
        <TimeLimit />
        <RunButton topic="caution" label="Work it out" disabled={!ready} onStart={() => ask('caution')} />
        <ExportMenu stored={stored} />
      </ScreenHeading>
      <Readiness sheets={project.sheets} />
      <RunStatus shown={shown} />
      {answer?.levels && (
        <Levels
          answer={answer}
          levels={answer.levels}
          inUse={findingsOf(project.sheets).project?.settings.overrunsPerShift}
          onAdopt={adopt}
        />
      )}
      {running && !answer?.levels && <Skeleton h={260} radius="md" />}
      {ready && !running && !answer && (
        <EmptyState icon={<IconChartBar size={36} stroke={1.4} />} title="See what caution costs" text={`${WHY} Press Work it out.`} />
      )}
    </>
  );
}
