import type { CSSProperties, ReactElement } from 'react';
import { formatCount, formatSpan } from '../../model/format.ts';
import type { Axis } from './axis.ts';
import { plainName, shortName } from './labels.ts';
import classes from './ties.module.css';
import type { ResourceLane } from './ties.ts';
import timeline from './timeline.module.css';

const LEVEL_PIXELS = 18;
const LEAST_ROW_PIXELS = 38;

interface Props {
  readonly lane: ResourceLane;
  readonly axis: Axis;
  readonly timeZone: string;
  readonly opening: string;
  readonly selected?: string;
}

/** When a resource is held: by each job from its usual start to its worst end. */
export function ResourceRow({ lane: { name, atOnce, holds, levels }, axis, timeZone, opening, selected }: Props): ReactElement {
  const height = Math.max(LEAST_ROW_PIXELS, levels * LEVEL_PIXELS + 9);
  return (
    <div
      className={`${timeline.row} ${classes.resource}`}
      role="group"
      aria-label={name}
      style={{ '--row-height': `${height}px` } as CSSProperties}
    >
      <div className={timeline.worker}>
        <b title={name}>{name}</b>
        <span>{atOnce === undefined ? formatCount(holds.length, 'use') : `${atOnce} at a time`}</span>
      </div>
      <div className={timeline.track}>
        {holds.map(({ job, worker, level }) => {
          const description = `${plainName(job.name)} holds ${name}: ${worker}, ${formatSpan(job.start, { start: job.start, end: job.worstEnd }, timeZone)}.`;
          return (
            <div
              key={job.name}
              className={classes.hold}
              style={{ ...axis.place(job.start, job.worstEnd), top: (height - 1 - levels * LEVEL_PIXELS) / 2 + level * LEVEL_PIXELS + 1 }}
              role="img"
              aria-label={description}
              title={description}
              data-holder={job.name}
              data-selected={job.name === selected || undefined}
              data-over={level >= (atOnce ?? Infinity) || undefined}
            >
              {shortName(job.name, opening)}
            </div>
          );
        })}
      </div>
    </div>
  );
}
