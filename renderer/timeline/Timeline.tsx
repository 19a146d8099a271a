import { Text } from '@mantine/core';
import { type ComponentProps, type ReactElement, useMemo } from 'react';
import { todayOf } from '../../model/adjustments.ts';
import type { Sheets } from '../../model/sheets.ts';
import { hasPositions } from '../../model/streets/sketch.ts';
import { validate } from '../../model/validate/project.ts';
import { findingsOf } from '../state/findings.ts';
import { Details } from './Details.tsx';
import { Lanes } from './Lanes.tsx';
import { Legend } from './Legend.tsx';
import type { Row } from './periods.ts';
import { RouteMap } from './RouteMap.tsx';
import { movedAlong } from './ties.ts';
import classes from './timeline.module.css';
import { Toolbar } from './Toolbar.tsx';
import type { View } from './view.ts';

interface Props extends Omit<ComponentProps<typeof Details>, 'withDay'> {
  readonly rows: readonly Row[];
  readonly view: View;
  readonly sheets: Sheets;
}

/** A schedule by day, by week or on a map. */
export function Timeline({ rows, view, sheets, ...details }: Props): ReactElement {
  const {
    answer,
    plan,
    trial,
    carrying: { selected, selectedWorker, carry, move },
  } = details;
  const shifts = useMemo(() => rows.flatMap((row) => row.shifts), [rows]);
  const valid = findingsOf(sheets).project;
  const hasMap = valid !== undefined && hasPositions(valid);
  const today = todayOf(plan);
  // Tables with no dates are for today, but the plan may be for another day.
  const mapped = useMemo(
    () =>
      !hasMap || view.mode !== 'map'
        ? undefined
        : valid.shifts.some(({ start }) => 60_000 * start === today)
          ? valid
          : validate(sheets, today).project,
    [hasMap, view.mode, valid, sheets, today],
  );
  if (rows.length === 0)
    return (
      <Text className="panel" p="md" c="dimmed">
        There are no shifts to show. Add some under Shifts, then plan again.
      </Text>
    );

  return (
    <section className={`panel ${classes.timeline}`} aria-label="Timeline">
      <Toolbar view={view} timeZone={answer.timeZone} hasMap={hasMap} />
      {mapped ? (
        <RouteMap project={mapped} answer={answer} plan={plan} shifts={shifts} movable={details.adjust !== undefined} />
      ) : (
        <>
          <Lanes
            answer={answer}
            rows={rows}
            view={view}
            plan={plan}
            broken={plan.broken}
            selectedWorker={selectedWorker}
            preview={
              carry && trial && trial.value !== null && plan.shifts.some(({ jobs }) => jobs.some((job) => job.tied))
                ? movedAlong(plan.shifts, trial.shifts, carry.job)
                : undefined
            }
            selected={selected}
            carried={carry?.job}
            gap={move && carry?.target !== 'out' ? carry?.target : undefined}
          />
          <div className={classes.footer}>
            <Details {...details} withDay={view.hasSeveralDays} />
            <Legend shifts={shifts} stressed={answer.stress !== undefined} />
          </div>
        </>
      )}
    </section>
  );
}
