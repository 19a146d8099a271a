import { Group, Title } from '@mantine/core';
import { type ReactElement, type ReactNode, useEffect, useRef } from 'react';
import { ExportMenu } from '../results/ExportMenu.tsx';
import { PlanResult } from '../results/PlanResult.tsx';
import { RunStatus } from '../results/RunStatus.tsx';
import type { Shown } from '../results/shown.ts';
import classes from './sensors.module.css';

/** The plan from a day's readings. It comes below the fold, so it is brought into view once she has asked for it. */
export function DayPlan({ shown, onReplan, children }: { shown: Shown; onReplan: () => void; children?: ReactNode }): ReactElement | null {
  const section = useRef<HTMLElement>(null);
  useEffect(() => {
    if (shown.running) section.current?.scrollIntoView({ block: 'start' });
  }, [shown.running]);
  if (!shown.running && !shown.answer) return null;
  return (
    <section ref={section} aria-label="The day’s plan" className={classes.day}>
      <Group justify="space-between" mt="xs">
        <Title order={2} fz="lg">
          The day’s plan
        </Title>
        <ExportMenu stored={shown.stored} label="Export the day" />
      </Group>
      {children}
      <RunStatus shown={shown} />
      <PlanResult shown={shown} onReplan={onReplan} />
    </section>
  );
}
