import type { ReactElement } from 'react';
import type { PlannedLink } from '../../model/plan.ts';
import { gapWords } from '../../model/links/words.ts';
import { instantOf } from '../../model/zone.ts';
import type { Axis } from './axis.ts';
import type { Visit } from './ties.ts';
import classes from './ties.module.css';

/** From the top of a row to the top of its bars, as in bars.module.css. */
const BAR_TOP = 7;

interface Props {
  readonly visits: ReadonlyMap<string, readonly Visit[]>;
  /** Those of the selected job. */
  readonly links: readonly PlannedLink[];
  readonly selected?: string;
  /** Where bars are thin, only the selected job's halves are joined. */
  readonly sparing: boolean;
  readonly axis: Axis;
  readonly rowPixels: number;
  readonly barPixels: number;
}

/** Lines across the rows: between the visits of a job of several people, and along the links of the selected job. */
export function TieLines({ visits, links, selected, sparing, axis, rowPixels, barPixels }: Props): ReactElement {
  const across = (time: string): number => axis.percent(instantOf(time));
  const top = (row: number): number => row * rowPixels + BAR_TOP;

  function join(upper: Visit, lower: Visit): ReactElement {
    const [x1, x2] = [upper, lower].map(({ job }) => `${(across(job.start) + across(job.end)) / 2}%`);
    const { name } = upper.job;
    return (
      <line
        key={`${name} ${upper.row}`}
        data-join={name}
        data-selected={name === selected || undefined}
        {...{ x1, x2 }}
        y1={top(upper.row) + barPixels}
        y2={top(lower.row)}
      />
    );
  }

  function arrow(link: PlannedLink, at: number): ReactElement | undefined {
    const [first, then] = [visits.get(link.first)?.at(0), visits.get(link.then)?.at(0)];
    if (!first || !then) return undefined;
    const [from, to] = [across(link.from === 'end' ? first.job.end : first.job.start), across(then.job.start)];
    // It runs above the bars of the first job's row, and then up or down to the second job.
    const [along, arrival] = [top(first.row) - 3, then.row < first.row ? top(then.row) + barPixels : top(then.row)];
    return (
      <g key={at} data-link={`${link.first} > ${link.then}`}>
        <circle cx={`${from}%`} cy={along} r={3} />
        <line x1={`${from}%`} x2={`${to}%`} y1={along} y2={along} />
        <line x1={`${to}%`} x2={`${to}%`} y1={along} y2={arrival} />
        <svg x={`${to}%`} y={arrival}>
          <path d={then.row < first.row ? 'M0 -1 L4 6 H-4 Z' : 'M0 3 L4 -4 H-4 Z'} />
        </svg>
        <text x={`${(from + to) / 2}%`} y={along + (first.row === 0 ? 7 : 3)}>
          {gapWords(link)
            .replace(/ after$/, '')
            .replace('just as', 'together')}
        </text>
      </g>
    );
  }

  const joined = [...visits].filter(([name, own]) => own.length > 1 && (!sparing || name === selected));
  const joins = (chosen: boolean): ReactElement[] =>
    joined.filter(([name]) => (name === selected) === chosen).flatMap(([, own]) => own.slice(1).map((lower, at) => join(own[at], lower)));
  return (
    <>
      <svg className={classes.lines} aria-hidden>
        {joins(false)}
      </svg>
      <svg className={classes.lines} data-above aria-hidden>
        {joins(true)}
        {links.map(arrow)}
      </svg>
    </>
  );
}
