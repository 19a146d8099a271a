import { Button, Skeleton, Text } from '@mantine/core';
import { IconArrowLeft, IconBookmarks, IconColumns2 } from '@tabler/icons-react';
import { type ReactElement, useState } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import type { Answer } from '../../model/answer.ts';
import { EmptyState } from '../shell/EmptyState.tsx';
import { ScreenHeading } from '../shell/ScreenHeading.tsx';
import { inTurn } from '../state/actions.ts';
import { call } from '../state/bridge.ts';
import { update } from '../state/store.ts';
import { Comparison } from './Comparison.tsx';
import { PlanList } from './PlanList.tsx';

export function PlansScreen({ project }: { project: OpenProject }): ReactElement {
  const [ticked, setTicked] = useState<readonly number[]>([]);
  const [compared, setCompared] = useState<{ answers?: readonly [Answer, Answer] }>();
  // The older goes on the left.
  const pair = project.plans.filter(({ id }) => ticked.includes(id)).reverse();

  function compare(): void {
    setCompared({});
    inTurn(async () => {
      const [first, second] = await Promise.all(pair.map(({ id }) => call('readPlan', { id })));
      setCompared((wanted) => wanted && { answers: [first.answer, second.answer] });
    });
  }

  function tick(id: number): void {
    setCompared(undefined);
    setTicked(ticked.includes(id) ? ticked.filter((other) => other !== id) : [...ticked.slice(-1), id]);
  }

  if (compared && pair.length === 2) {
    return (
      <>
        <ScreenHeading title="Compare plans" help="What is different, and what is it worth?">
          <Button variant="default" leftSection={<IconArrowLeft size={16} />} onClick={() => setCompared(undefined)}>
            All saved plans
          </Button>
        </ScreenHeading>
        {compared.answers ? <Comparison project={project} plans={pair} answers={compared.answers} /> : <Skeleton h={320} radius="md" />}
      </>
    );
  }
  return (
    <>
      <ScreenHeading title="Saved plans" help="Tick two plans to see them side by side.">
        <Button leftSection={<IconColumns2 size={16} />} disabled={pair.length !== 2} onClick={compare}>
          Compare
        </Button>
      </ScreenHeading>
      {project.plans.length === 0 ? (
        <EmptyState
          icon={<IconBookmarks size={36} stroke={1.4} />}
          title="No plans yet"
          text="Every plan that you make is saved here, to name, open again or compare."
        >
          <Button variant="default" onClick={() => update({ screen: 'plan' })}>
            Make a plan
          </Button>
        </EmptyState>
      ) : (
        <>
          <PlanList project={project} ticked={ticked} onTick={tick} />
          <Text size="sm" c="dimmed">
            A plan with a name is kept until you delete it. Of the others, the newest ten are.
          </Text>
        </>
      )}
    </>
  );
}
