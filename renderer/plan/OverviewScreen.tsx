import { Button, TextInput } from '@mantine/core';
import { IconSearch, IconTable } from '@tabler/icons-react';
import { type ReactElement, type ReactNode, useDeferredValue, useState } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import type { Answer } from '../../model/answer.ts';
import type { Plan } from '../../model/plan.ts';
import { nameKey } from '../../model/names.ts';
import { ExportMenu } from '../results/ExportMenu.tsx';
import { RunStatus } from '../results/RunStatus.tsx';
import { useShown } from '../results/shown.ts';
import { EmptyState } from '../shell/EmptyState.tsx';
import { ScreenHeading } from '../shell/ScreenHeading.tsx';
import { update } from '../state/store.ts';

export interface Overview {
  readonly answer: Answer;
  readonly plan: Plan;
  /** Whether her search lets a row with these names through. */
  readonly matches: (...names: string[]) => boolean;
}

interface Props {
  readonly project: OpenProject;
  readonly help: string;
  readonly children: (overview: Overview) => ReactNode;
}

/** The frame of a table that shows the plan in hand from another side. */
export function OverviewScreen({ project, help, children }: Props): ReactElement {
  const shown = useShown(project, 'plan');
  const [typed, setTyped] = useState('');
  const sought = nameKey(useDeferredValue(typed));
  const { answer, running } = shown;
  const plan = answer?.plans.at(0);
  return (
    <>
      <ScreenHeading help={help}>
        <TextInput
          role="searchbox"
          w={190}
          aria-label="Find a name"
          placeholder="Find a name"
          leftSection={<IconSearch size={16} />}
          disabled={!plan}
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
        <ExportMenu stored={shown.stored} />
      </ScreenHeading>
      {(running || shown.staleness) && <RunStatus shown={{ ...shown, answer: undefined }} />}
      {answer && plan && children({ answer, plan, matches: (...names) => names.some((name) => nameKey(name).includes(sought)) })}
      {!plan && !running && (
        <EmptyState icon={<IconTable size={36} stroke={1.4} />} title="First, make a plan" text="This table shows the plan in hand.">
          <Button variant="default" onClick={() => update({ screen: 'plan' })}>
            Go to Plan
          </Button>
        </EmptyState>
      )}
    </>
  );
}
