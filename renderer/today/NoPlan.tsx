import { Button } from '@mantine/core';
import { IconTimeline } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { EmptyState } from '../shell/EmptyState.tsx';
import { update } from '../state/store.ts';

export function NoPlan({ text }: { text: string }): ReactElement {
  return (
    <EmptyState icon={<IconTimeline size={36} stroke={1.4} />} title="First, make a plan" text={text}>
      <Button variant="default" onClick={() => update({ screen: 'plan' })}>
        Go to Plan
      </Button>
    </EmptyState>
  );
}
