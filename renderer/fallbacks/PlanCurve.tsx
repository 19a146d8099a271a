import { Text, Title } from '@mantine/core';
import { dot, frame, text } from '@observablehq/plot';
import type { ReactElement } from 'react';
import type { Answer } from '../../model/answer.ts';
import type { Fallbacks } from '../../model/fallbacks/types.ts';
import { countWords, pointWords } from '../../model/fallbacks/words.ts';
import { Chart, INK } from '../charts/Chart.tsx';
import classes from './fallbacks.module.css';

const ROW_HEIGHT = 32;

/** The guarantee against the number of plans: each is a dot, on a scale from the lowest to the highest. */
export function PlanCurve({ answer, fallbacks: { curve, most } }: { answer: Answer; fallbacks: Fallbacks }): ReactElement {
  const rows = curve.map((point) => ({ ...point, name: countWords(point), amount: pointWords(answer, point) }));
  const values = curve.flatMap(({ value }) => value ?? []);
  const high = Math.max(...values);
  const words = [true, false].flatMap((isChosen) => {
    const own = rows.filter(({ plans }) => (plans === most) === isChosen);
    const look = { fy: 'name', fontSize: 13, fontWeight: isChosen ? 700 : 400 };
    return [
      text(own, { ...look, text: 'name', frameAnchor: 'top-left' }),
      text(own, { ...look, text: 'amount', frameAnchor: 'top-right' }),
    ];
  });
  const dots = [true, false].map((proven) =>
    dot(
      rows.filter((row) => row.proven === proven),
      {
        x: 'value',
        fy: 'name',
        frameAnchor: 'bottom',
        r: 3.5,
        stroke: INK.accent,
        strokeWidth: 2,
        fill: proven ? INK.accent : INK.surface,
      },
    ),
  );
  return (
    <section className={`panel ${classes.curve}`} aria-label="What more plans give">
      <Title order={2}>What more plans give</Title>
      <Chart
        description={rows.map(({ name, amount }) => `${name}: ${amount}.`).join(' ')}
        height={ROW_HEIGHT * rows.length}
        options={{
          margin: 0,
          marginBottom: 6,
          x: { axis: null, inset: 5, domain: values.length > 0 ? [Math.min(high - 0.005, ...values), high] : [0, 1] },
          fy: { axis: null, domain: rows.map(({ name }) => name), paddingInner: 0.35, paddingOuter: 0 },
          marks: [frame({ anchor: 'bottom', stroke: 'var(--line)' }), ...words, ...dots],
        }}
      />
      {curve.some(({ proven, value }) => !proven && value !== null) && (
        <Text size="xs" c="dimmed">
          Hollow: the best found so far
        </Text>
      )}
    </section>
  );
}
