import { useElementSize } from '@mantine/hooks';
import type { ReactElement } from 'react';
import { formatMoney, formatNumber } from '../../model/format.ts';
import { curveTable, curveVerdict } from '../../model/sensing-words.ts';
import type { CurvePoint, Sensing } from '../../model/sensing.ts';
import { Panel } from './Panel.tsx';
import classes from './sensors.module.css';

const [SIDE, TOP, BOTTOM, AXIS] = [28, 28, 120, 156];
const LEAST_TICK_GAP = 22;

/** The guarantee against the sensor budget, between planning blind and seeing everything. */
export function BudgetCurve({
  sensing,
  curve,
  currency,
}: {
  sensing: Sensing;
  curve: readonly CurvePoint[];
  currency: string;
}): ReactElement {
  const { ref, width } = useElementSize();
  const [first, last] = [curve[0], curve[curve.length - 1]];
  const rise = last.value - first.value;
  const flat = rise <= 1e-6 * Math.max(1, Math.abs(last.value));
  const x = ({ budget }: CurvePoint): number => SIDE + (Math.max(0, width - 2 * SIDE) * budget) / (last.budget || 1);
  const y = ({ value }: CurvePoint): number => (flat ? (TOP + BOTTOM) / 2 : BOTTOM - ((BOTTOM - TOP) * (value - first.value)) / rise);
  const current = curve.findLast(({ budget }) => budget <= sensing.budget) ?? first;
  const ticks = curve.reduce(
    (kept, point) => (kept.every((other) => Math.abs(x(other) - x(point)) >= LEAST_TICK_GAP) ? [...kept, point] : kept),
    [current],
  );
  const amount = ({ value, proven }: CurvePoint): string => `${formatMoney(value, currency)}${proven ? '' : ' or more'}`;
  const described = (point: CurvePoint): string => `A budget of ${formatNumber(point.budget)} guarantees ${amount(point)}.`;

  return (
    <Panel title="Guarantee by budget" note={curveVerdict(sensing, currency)} table={curveTable(curve)}>
      <div ref={ref}>
        <svg className={classes.picture} role="img" aria-label={curve.map(described).join(' ')}>
          {[first, last].map((point, at) => (
            <line key={at} className={classes.guide} x1={16} x2={Math.max(16, width - 16)} y1={y(point)} y2={y(point)} />
          ))}
          <text x={16} y={y(last) - 12}>
            Seeing everything: {amount(last)}
          </text>
          <text x={width - 16} y={y(first) + 18} textAnchor="end">
            Blind: {amount(first)}
          </text>
          <circle className={classes.halo} cx={x(current)} cy={y(current)} r={10} />
          <polyline className={classes.line} points={curve.map((point) => `${x(point)},${y(point)}`).join(' ')} />
          {curve.map((point) => (
            <circle
              key={point.budget}
              className={classes.mark}
              data-hollow={point.proven ? undefined : ''}
              cx={x(point)}
              cy={y(point)}
              r={3.5}
            >
              <title>{described(point)}</title>
            </circle>
          ))}
          {ticks.map((point) => (
            <text key={point.budget} x={x(point)} y={AXIS} textAnchor="middle" data-strong={point === current ? '' : undefined}>
              {formatNumber(point.budget)}
            </text>
          ))}
          <text x={width / 2} y={AXIS + 16} textAnchor="middle">
            Sensor budget{curve.some(({ proven }) => !proven) && ' · a hollow point is the best found so far'}
          </text>
        </svg>
      </div>
    </Panel>
  );
}
