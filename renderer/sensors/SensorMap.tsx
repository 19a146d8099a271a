import { useElementSize } from '@mantine/hooks';
import type { ReactElement } from 'react';
import { formatList } from '../../model/format.ts';
import { fitted, type Sketch, type Spot } from '../timeline/sketch.ts';
import { labelsFor } from './labels.ts';
import { Panel } from './Panel.tsx';
import classes from './sensors.module.css';

const HEIGHT = 180;
const MOST_LABELLED = 15;
const MOST_LARGE_DOTS = 200;

/** The sketch's loose spots are all the jobs; `read` names those that a sensor reads. */
export function SensorMap({ sketch: { left: jobs, bases }, read }: { sketch: Sketch; read: readonly string[] }): ReactElement {
  const { ref, width } = useElementSize();
  const { at } = fitted([...jobs, ...bases], width, HEIGHT, 16);
  const placed = (spots: readonly Spot[]): Spot[] => spots.map((spot) => ({ name: spot.name, x: at(spot)[0], y: at(spot)[1] }));
  const watched = placed(jobs.filter(({ name }) => read.includes(name)));
  const crowded = watched.length > MOST_LABELLED;
  return (
    <Panel title="Where they go" note="Large dots are the jobs that they read. A square is a base.">
      <div ref={ref}>
        <svg className={classes.picture} role="img" aria-label={`A map with sensors at ${formatList(watched.map(({ name }) => name))}`}>
          {placed(jobs).map(({ name, x, y }) => (
            <circle key={name} className={classes.site} cx={x} cy={y} r={jobs.length > MOST_LARGE_DOTS ? 1 : 2.5}>
              <title>{name}</title>
            </circle>
          ))}
          {placed(bases).map(({ name, x, y }) => (
            <rect key={name} className={classes.base} x={x - 4} y={y - 4} width={8} height={8}>
              <title>{name}</title>
            </rect>
          ))}
          {watched.map(({ name, x, y }) => (
            <circle key={name} className={classes.mark} cx={x} cy={y} r={crowded ? 2.5 : 5}>
              <title>{name}</title>
            </circle>
          ))}
          {!crowded &&
            labelsFor(watched, width).map(({ spot, text, left }) => (
              <text
                key={spot.name}
                data-strong=""
                x={left < spot.x ? spot.x - 11 : left}
                y={spot.y + 4}
                textAnchor={left < spot.x ? 'end' : 'start'}
              >
                {text}
              </text>
            ))}
        </svg>
      </div>
    </Panel>
  );
}
