import type { ReactElement } from 'react';
import classes from './history.module.css';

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

/** Counts in equal bins. The axis grows to hold the marks. */
export function Histogram({ description, bins, from, to, format, marks, height }: Props): ReactElement {
  const sorted = marks.toSorted((a, b) => a.at - b.at);
  const [low, high] = [Math.min(from, sorted[0].at), Math.max(to, sorted[sorted.length - 1].at)];
  const percent = (amount: number): number => (100 * (amount - low)) / (high - low);
  const most = Math.max(...bins);
  return (
    <div role="img" aria-label={description} className={classes.histogram}>
      <div className={classes.plot} style={{ height }}>
        <div className={classes.bins} style={{ left: `${percent(from)}%`, right: `${100 - percent(to)}%` }}>
          {bins.map((count, at) => (
            <i key={at} style={count > 0 ? { height: `max(2px, ${(100 * count) / most}%)` } : undefined} />
          ))}
        </div>
        {sorted.map(({ at, label }, rank) => (
          <hr key={label} className={classes.mark} data-second={rank > 0 || undefined} style={{ left: `${percent(at)}%` }} />
        ))}
      </div>
      <div className={classes.ends}>
        <span>{format(low)}</span>
        <span>{format(high)}</span>
      </div>
      <div className={classes.key}>
        {sorted.map(({ at, label }, rank) => (
          <span key={label}>
            <i data-second={rank > 0 || undefined} />
            {label} <b>{format(at)}</b>
          </span>
        ))}
      </div>
    </div>
  );
}
