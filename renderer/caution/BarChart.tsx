import { Title } from '@mantine/core';
import { barY, ruleY, text } from '@observablehq/plot';
import type { ReactElement } from 'react';
import { Chart, INK } from '../charts/Chart.tsx';
import classes from './caution.module.css';

export interface Bar {
  readonly name: string;
  readonly amount: number;
  readonly label: string;
  readonly inUse: boolean;
  /** It leaves required jobs out. */
  readonly short: boolean;
}

const ink = ({ short }: Bar): string => (short ? INK.caution : INK.accent);

/** Bars from zero, each with its figure on it. */
export function BarChart({ title, bars }: { title: string; bars: readonly Bar[] }): ReactElement {
  const notes = new Map(
    bars.map(({ name, inUse, short }) => [name, [name, inUse && 'in use', short && 'falls short'].filter(Boolean).join('\n')]),
  );
  return (
    <div className={`panel ${classes.chart}`}>
      <Title order={2}>{title}</Title>
      <Chart
        description={`${title}. ${bars.map(({ name, label }) => `${name}: ${label}.`).join(' ')}`}
        height={210}
        options={{
          opacity: { type: 'identity' },
          margin: 0,
          marginTop: 26,
          marginBottom: 48,
          x: {
            type: 'band',
            domain: [...notes.keys()],
            tickFormat: (name: string) => notes.get(name),
            tickSize: 0,
            label: null,
            padding: 0.3,
          },
          y: { axis: null, domain: bars.some(({ amount }) => amount !== 0) ? undefined : [0, 1] },
          marks: [
            barY(bars, { x: 'name', y: 'amount', fill: ink, stroke: ink, fillOpacity: ({ inUse }: Bar) => (inUse ? 1 : 0.25) }),
            ruleY([0], { stroke: INK.guide }),
            text(bars, { x: 'name', y: ({ amount }: Bar) => Math.max(0, amount), text: 'label', dy: -10, fontSize: 13, fontWeight: 600 }),
          ],
        }}
      />
    </div>
  );
}
