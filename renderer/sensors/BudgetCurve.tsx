import { Box } from '@mantine/core';
import { dot, line, type PlotOptions, ruleY, text } from '@observablehq/plot';
import type { ReactElement } from 'react';
import { formatMoney, formatNumber } from '../../model/format.ts';
import { curveTable, curveVerdict } from '../../model/sensing-words.ts';
import type { CurvePoint, Sensing } from '../../model/sensing.ts';
import { Chart, INK } from '../charts/Chart.tsx';
import { Panel } from './Panel.tsx';

/** The guarantee against the sensor budget, between planning blind and seeing everything. */
export function BudgetCurve({
  sensing,
  curve: exact,
  currency,
}: {
  sensing: Sensing;
  curve: readonly CurvePoint[];
  currency: string;
}): ReactElement {
  // The axis has no fixed scale, so a difference too small to print would fill its height.
  const curve = exact.map((point) => ({
    ...point,
    value: formatMoney(point.value) === formatMoney(exact[0].value) ? exact[0].value : point.value,
  }));
  const [first, last] = [curve[0], curve[curve.length - 1]];
  const current = curve.findLast(({ budget }) => budget <= sensing.budget) ?? first;
  const amount = ({ value, proven }: CurvePoint): string => `${formatMoney(value, currency)}${proven ? '' : ' or more'}`;
  const described = (point: CurvePoint): string => `A budget of ${formatNumber(point.budget)} guarantees ${amount(point)}.`;
  const at = { x: 'budget', y: 'value' };
  const label = `Sensor budget${curve.some(({ proven }) => !proven) ? ' · a hollow point is the best found so far' : ''}`;
  const options = {
    marginTop: 24,
    marginBottom: 36,
    x: { label, labelAnchor: 'center', labelArrow: false, tickFormat: formatNumber, ticks: 6, inset: 12 },
    y: { axis: null, insetBottom: 26 },
    marks: [
      ruleY([first.value, last.value], { stroke: INK.guide, strokeDasharray: '3 4' }),
      text([last], { y: 'value', text: () => `Seeing everything: ${amount(last)}`, frameAnchor: 'left', dy: -14 }),
      text([first], { y: 'value', text: () => `Blind: ${amount(first)}`, frameAnchor: 'right', dy: 14 }),
      dot([current], { ...at, r: 10, fill: 'var(--accent-soft)' }),
      line(curve, { ...at, stroke: INK.accent, strokeWidth: 2 }),
      dot(curve, {
        ...at,
        r: 3.5,
        stroke: INK.accent,
        fill: ({ proven }: CurvePoint) => (proven ? INK.accent : INK.surface),
        title: described,
      }),
    ],
  } satisfies PlotOptions;
  return (
    <Panel title="Guarantee by budget" note={curveVerdict(sensing, currency)} table={curveTable(exact)}>
      <Box mx="md" mb={6}>
        <Chart height={180} options={options} description={curve.map(described).join(' ')} />
      </Box>
    </Panel>
  );
}
