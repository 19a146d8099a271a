import { Box, Group } from '@mantine/core';
import { axisX, rectY, ruleX, ruleY } from '@observablehq/plot';
import type { ReactElement } from 'react';
import { Chart, INK } from './Chart.tsx';

export interface Mark {
  readonly at: number;
  readonly label: string;
}

interface Props {
  /** What it shows, in words. */
  readonly description: string;
  readonly bins: readonly number[];
  readonly from: number;
  readonly to: number;
  readonly format: (amount: number) => string;
  /** One or two: a solid line, then a dashed one. */
  readonly marks: readonly Mark[];
  readonly height: number;
}

const AXIS_HEIGHT = 20;
const PIXELS_PER_TICK = 90;

/** Counts in equal bins. The axis grows to hold the marks. */
export function Histogram({ description, bins, from, to, format, marks, height }: Props): ReactElement {
  const sorted = marks.toSorted((a, b) => a.at - b.at);
  const edge = (at: number): number => from + ((to - from) * at) / bins.length;
  // A single case among thousands must still be seen.
  const least = Math.max(...bins) / 40;
  const bars = bins.flatMap((count, at) => (count > 0 ? [{ from: edge(at), to: edge(at + 1), count: Math.max(least, count) }] : []));
  return (
    <div>
      <Chart
        description={description}
        height={height + AXIS_HEIGHT}
        options={(width) => ({
          marginTop: 4,
          marginRight: 24,
          marginBottom: AXIS_HEIGHT,
          marginLeft: 24,
          y: { axis: null },
          marks: [
            rectY(bars, { x1: 'from', x2: 'to', y: 'count', fill: INK.soft, insetLeft: 1 }),
            ruleY([0], { stroke: INK.guide }),
            ruleX([from, to], { strokeOpacity: 0 }),
            ...sorted.map(({ at }, rank) => ruleX([at], { strokeWidth: 2, strokeDasharray: rank > 0 ? '4 3' : undefined })),
            axisX({ ticks: Math.max(2, width / PIXELS_PER_TICK), tickFormat: format, tickSize: 3, label: null, color: INK.guide }),
          ],
        })}
      />
      <Group gap={16} fz={12} style={{ rowGap: 0 }}>
        {sorted.map(({ at, label }, rank) => (
          <Box key={label} pl={5} style={{ borderLeft: `2px ${rank > 0 ? 'dashed' : 'solid'}` }}>
            {label} <b>{format(at)}</b>
          </Box>
        ))}
      </Group>
    </div>
  );
}
