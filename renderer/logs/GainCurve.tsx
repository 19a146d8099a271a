import { Box } from '@mantine/core';
import { dot, line, ruleX, ruleY } from '@observablehq/plot';
import { type ReactElement, useMemo } from 'react';
import { formatNumber, formatRoughMoney } from '../../model/format.ts';
import type { Learning } from '../../model/logs/learning.ts';
import { gainTable } from '../../model/logs/words.ts';
import { Chart, INK } from '../charts/Chart.tsx';
import { Panel } from '../sensors/Panel.tsx';
import { useWords } from '../state/nouns.ts';

const NOTE = 'The solid line is Headroom’s choice. The dashed one puts sensors on the jobs that vary most.';

export function GainCurve({ learning, budget, currency }: { learning: Learning; budget: number; currency: string }): ReactElement {
  const words = useWords();
  const { curve, blind } = learning;
  const options = useMemo(() => {
    const points = curve.map((point) => ({
      x: point.budget,
      chosen: point.chosen - blind.value,
      simple: point.mostVariable - blind.value,
    }));
    return {
      marginLeft: 56,
      marginBottom: 36,
      x: { label: 'Sensor budget', labelArrow: false, ticks: points.map(({ x }) => x), tickFormat: formatNumber, inset: 6 },
      y: { label: null, grid: true, ticks: 4, nice: true, tickFormat: (gain: number) => formatRoughMoney(gain, currency) },
      marks: [
        ruleY([0], { stroke: INK.guide }),
        ruleX([Math.min(budget, points[points.length - 1].x)], { stroke: 'var(--accent-soft)', strokeWidth: 10 }),
        line(points, { x: 'x', y: 'simple', stroke: INK.guide, strokeDasharray: '4 4' }),
        line(points, { x: 'x', y: 'chosen', stroke: INK.accent, strokeWidth: 2 }),
        dot(points, { x: 'x', y: 'chosen', fill: INK.accent }),
      ],
    };
  }, [curve, blind, budget, currency]);
  const description = curve.map(
    (point) => `A budget of ${formatNumber(point.budget)} adds ${formatRoughMoney(point.chosen - blind.value, currency)}.`,
  );
  return (
    <Panel title="Gain a day, by budget" note={words(NOTE)} table={gainTable(learning)}>
      <Box mx="md" my={6}>
        <Chart height={190} options={options} description={description.join(' ')} />
      </Box>
    </Panel>
  );
}
