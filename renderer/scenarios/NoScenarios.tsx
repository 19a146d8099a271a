import { Button } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { EmptyState } from '../shell/EmptyState.tsx';
import { update } from '../state/store.ts';

export function NoScenarios({ icon }: { icon: ReactNode }): ReactElement {
  return (
    <EmptyState
      icon={icon}
      lacking
      title="First, say what may happen"
      text="Somebody is ill or leaves early, or some jobs take longer or are worth less."
    >
      <Button variant="default" onClick={() => update({ screen: 'scenarios' })}>
        Enter scenarios
      </Button>
    </EmptyState>
  );
}
