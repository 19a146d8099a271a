import { Group, Title } from '@mantine/core';
import { type ReactElement, type ReactNode, useEffect, useRef } from 'react';
import type { Sheet } from '../../model/sheets.ts';
import { ExportMenu } from '../results/ExportMenu.tsx';
import { PlanResult } from '../results/PlanResult.tsx';
import { RunStatus } from '../results/RunStatus.tsx';
import type { Shown } from '../results/shown.ts';
import { Note } from '../shell/Note.tsx';
import classes from './sensors.module.css';

interface Props {
  readonly shown: Shown;
  /** Those on screen now. */
  readonly readings: Sheet;
  readonly onReplan: () => void;
  readonly children?: ReactNode;
}

const writtenIn = ({ rows }: Sheet): string =>
  JSON.stringify(
    rows
      .filter((row) => row.slice(1).some(Boolean))
      .map((row) => row.map((cell) => cell.replace(/\s*%?\s*$/, '')))
      .sort(),
  );

/** The plan from a day's readings. It comes below the fold, so it is brought into view once she has asked for it. */
export function DayPlan({ shown, readings, onReplan, children }: Props): ReactElement | null {
  const section = useRef<HTMLElement>(null);
  useEffect(() => {
    if (shown.running) section.current?.scrollIntoView({ block: 'start' });
  }, [shown.running]);
  if (!shown.running && !shown.answer) return null;
  const planned = shown.stored?.readings;
  const retyped = planned !== undefined && writtenIn(planned) !== writtenIn(readings);
  return (
    <section ref={section} aria-label="The day’s plan" className={classes.day}>
      <Group justify="space-between" mt="xs">
        <Title order={2} fz="lg">
          The day’s plan
        </Title>
        <ExportMenu stored={shown.stored} label="Export the day" />
      </Group>
      {children}
      {retyped && <Note tone="caution">This plan was made from other readings than those above. Plan the day again.</Note>}
      {/* Checking it against the tables would keep its old readings. */}
      <RunStatus shown={retyped ? { ...shown, staleness: undefined } : shown} />
      <PlanResult shown={shown} onReplan={onReplan} />
    </section>
  );
}
