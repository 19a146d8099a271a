import { Button } from '@mantine/core';
import { IconDownload, IconShieldCheck } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import { headlineText } from '../../model/explain.ts';
import { isReady, Readiness } from '../results/Readiness.tsx';
import { OutOfDate } from '../results/RunStatus.tsx';
import { useShown } from '../results/shown.ts';
import { EmptyState } from '../shell/EmptyState.tsx';
import { ScreenHeading } from '../shell/ScreenHeading.tsx';
import { exportThreats } from '../state/exports.ts';
import { update } from '../state/store.ts';
import { ThreatList } from './ThreatList.tsx';

const WHAT = 'Prepare looks at the plan in hand, and tells you which shifts may fail, whose absence would hurt most, and what would help.';

export function PrepareScreen({ project }: { project: OpenProject }): ReactElement {
  const { stored, staleness, running } = useShown(project, 'plan');
  const plan = stored?.answer.plans.at(0);
  const ready = isReady(project.sheets);
  const sound = ready && !staleness && plan?.broken.length === 0 ? stored : undefined;
  const title = running ? 'The plan is being made' : plan ? 'First, bring the plan in order' : 'First, make a plan';
  return (
    <>
      <ScreenHeading
        help={<span>{sound ? `${sound.name ?? 'The plan in hand'}: ${headlineText(sound.answer)}.` : 'And what would help?'}</span>}
      >
        <Button
          variant="default"
          leftSection={<IconDownload size={16} />}
          disabled={!sound}
          onClick={() => sound && exportThreats(sound.id)}
        >
          Export
        </Button>
      </ScreenHeading>
      <Readiness sheets={project.sheets} />
      {ready && staleness && <OutOfDate stored={stored} staleness={staleness} />}
      {sound && <ThreatList key={sound.id} id={sound.id} plan={sound.answer} />}
      {ready && !sound && (
        <EmptyState icon={<IconShieldCheck size={36} stroke={1.4} />} title={title} text={WHAT}>
          <Button variant="default" onClick={() => update({ screen: 'plan' })}>
            Go to Plan
          </Button>
        </EmptyState>
      )}
    </>
  );
}
