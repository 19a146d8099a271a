import { type ReactElement, useMemo } from 'react';
import type { Plan } from '../../model/plan.ts';
import { formatList } from '../../model/format.ts';
import type { Project } from '../../model/project.ts';
import { withRoomForAName } from '../../model/streets/crowding.ts';
import { sketchOf, type Spot } from '../../model/streets/sketch.ts';
import { reword } from '../state/nouns.ts';
import classes from '../streets/map.module.css';
import { MapView, type Surface } from '../streets/MapView.tsx';
import { Panel } from './Panel.tsx';

const HEIGHT = 240;
const MOST_LARGE_DOTS = 200;

/** All the jobs, with those that a sensor reads picked out. */
export function SensorMap({ project, plan, read }: { project: Project; plan: Plan; read: readonly string[] }): ReactElement {
  const { loose: jobs, bases, onGlobe } = useMemo(() => sketchOf(project, plan, plan.shifts, project.jobs), [project, plan]);
  const watched = jobs.filter(({ name }) => read.includes(name));
  const dot = ({ name, ...position }: Spot, { at }: Surface, radius: number, tone?: string): ReactElement => (
    <circle key={name} className={classes.dot} data-tone={tone} r={radius} transform={`translate(${at(position).join()})`}>
      <title>{name}</title>
    </circle>
  );
  return (
    <Panel title="Where they go" note={reword('Large dots are the jobs that they read. A square is a base.')}>
      <div style={{ height: HEIGHT, marginTop: 8, borderRadius: '0 0 7px 7px', overflow: 'hidden' }}>
        <MapView
          label={`A map with sensors at ${formatList(watched.map(({ name }) => name))}`}
          around={[...jobs, ...bases]}
          subject=""
          onGlobe={onGlobe}
          wheel={false}
        >
          {(surface) => (
            <>
              {jobs.map((job) => dot(job, surface, jobs.length > MOST_LARGE_DOTS ? 2 : 3.5, 'waiting'))}
              {bases.map((base) => (
                <rect
                  key={base.name}
                  className={classes.base}
                  x={-5}
                  y={-5}
                  width={10}
                  height={10}
                  transform={`translate(${surface.at(base).join()})`}
                >
                  <title>{base.name}</title>
                </rect>
              ))}
              {watched.map((job) => dot(job, surface, 6))}
              {withRoomForAName(watched.map((job) => ({ name: job.name, pixel: surface.at(job) }))).map((job) => (
                <text key={job.name} className={classes.name} y={-15} transform={`translate(${job.pixel.join()})`}>
                  {job.name}
                </text>
              ))}
            </>
          )}
        </MapView>
      </div>
    </Panel>
  );
}
