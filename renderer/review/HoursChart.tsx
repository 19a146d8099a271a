import { Text, Title } from '@mantine/core';
import { barX, type PlotOptions, text, tickX } from '@observablehq/plot';
import { type ReactElement, useMemo } from 'react';
import { formatMinutes } from '../../model/format.ts';
import type { Hours } from '../../model/review/review.ts';
import { Chart, INK } from '../charts/Chart.tsx';
import classes from './review.module.css';

const ROW_PIXELS = 22;
const LONGEST_NAME = 14;

const isOver = ({ worked, maxMinutes = Infinity }: Hours): boolean => worked > maxMinutes + 0.5;

export function HoursChart({ hours }: { hours: readonly Hours[] }): ReactElement {
  const options = useMemo(
    (): PlotOptions => ({
      marginLeft: 100,
      marginRight: 84,
      marginTop: 0,
      marginBottom: 0,
      x: { axis: null },
      y: {
        domain: hours.map(({ worker }) => worker),
        label: null,
        tickSize: 0,
        tickFormat: (name: string) => (name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name),
        padding: 0.3,
      },
      marks: [
        barX(hours, { y: 'worker', x: 'worked', fill: (own: Hours) => (isOver(own) ? INK.fault : INK.soft) }),
        tickX(hours, { y: 'worker', x: 'planned', stroke: 'currentColor', strokeWidth: 2 }),
        text(hours, { y: 'worker', frameAnchor: 'right', textAnchor: 'end', dx: 84, text: ({ worked }: Hours) => formatMinutes(worked) }),
      ],
    }),
    [hours],
  );
  const description = hours
    .map(({ worker, worked, planned }) => `${worker}: ${formatMinutes(worked)}, of ${formatMinutes(planned)} planned.`)
    .join(' ');
  return (
    <section className="panel" aria-label="Hours worked">
      <Title order={2} px="md" pt="sm">
        Hours worked
      </Title>
      <Text size="xs" c="dimmed" px="md" pb={6}>
        With travel. The line marks the plan{hours.some(isOver) ? ', and red is over the limit' : ''}. Where there is no record, the plan
        counts.
      </Text>
      <div className={`${classes.scrolling} ${classes.chart}`} tabIndex={0}>
        <Chart description={description} height={ROW_PIXELS * hours.length} options={options} />
      </div>
    </section>
  );
}
