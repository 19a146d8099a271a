import { Group, Text, UnstyledButton } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { type ReactElement, useLayoutEffect, useMemo, useRef, useState } from 'react';
import type { LeftJob, PlannedShift } from '../../model/answer.ts';
import { formatCount, formatNumber } from '../../model/format.ts';
import type { Project } from '../../model/project.ts';
import classes from './map.module.css';
import { fitted, type Route, sketchOf } from './sketch.ts';

const COLOURS = 6;
const DASHES = [undefined, '7 4', '2 4', '10 4 2 4', '14 4'];
/** With more routes than this, only the chosen one has its stops numbered. */
const MOST_NUMBERED = 8;
const MARGIN_PIXELS = 40;
const LONGEST_SCALE_PIXELS = 120;

const lineOf = (at: number): { stroke: string; strokeDasharray?: string } => ({
  stroke: `var(--route-${at % COLOURS})`,
  strokeDasharray: DASHES[at % DASHES.length],
});

function ScaleBar({ pixelsPerKm }: { pixelsPerKm: number }): ReactElement {
  const most = LONGEST_SCALE_PIXELS / pixelsPerKm;
  const power = 10 ** Math.floor(Math.log10(most));
  const km = ([5, 2].find((digit) => digit * power <= most) ?? 1) * power;
  return (
    <Group gap={5} ml="auto">
      <i className={classes.scale} style={{ width: km * pixelsPerKm }} />
      {km < 1 ? `${formatNumber(1000 * km)} m` : `${formatNumber(km)} km`}
    </Group>
  );
}

interface Props {
  readonly project: Project;
  readonly shifts: readonly PlannedShift[];
  readonly left: readonly LeftJob[];
  readonly zoom: number;
}

/** One day's routes as straight lines between sites. Choosing a worker fills the map with hers. */
export function RouteMap({ project, shifts, left, zoom }: Props): ReactElement {
  const { ref: frame, width: frameWidth, height: frameHeight } = useElementSize<HTMLDivElement>();
  const scroller = useRef<HTMLDivElement>(null);
  const [wanted, setWanted] = useState<string>();
  const sketch = useMemo(() => sketchOf(project, shifts, left), [project, shifts, left]);
  const workers = [...new Set(sketch.routes.map(({ worker }) => worker))];
  const chosen = workers.find((worker) => worker === wanted);
  const [width, height] = [Math.floor(frameWidth * zoom), Math.floor(frameHeight * zoom)];
  const spots = [
    ...sketch.routes.filter(({ worker }) => worker === (chosen ?? worker)).flatMap(({ path }) => path),
    ...(chosen === undefined ? sketch.left : []),
  ];
  const { at, pixelsPerKm } = fitted(spots, width, height, MARGIN_PIXELS);
  const crowded = workers.length > MOST_NUMBERED;
  useLayoutEffect(() => {
    scroller.current?.scrollTo((width - frameWidth) / 2, (height - frameHeight) / 2);
  }, [width, height, frameWidth, frameHeight]);

  function draw({ worker, start, path, stops }: Route): ReactElement {
    const line = lineOf(workers.indexOf(worker));
    const numbered = chosen === undefined ? !crowded : chosen === worker;
    return (
      <g
        key={`${worker} ${start}`}
        className={classes.route}
        data-route={worker}
        data-faint={(chosen !== undefined && chosen !== worker) || undefined}
        data-thin={!numbered || undefined}
        onClick={() => setWanted(worker)}
      >
        <polyline points={path.map(at).join(' ')} {...line} />
        {stops.map((stop) => (
          <g key={stop.name} transform={`translate(${at(stop).join()})`}>
            <title>{`${stop.name}: ${worker}, stop ${stop.number}`}</title>
            <circle r={numbered ? 9 : 2.5} fill={line.stroke} />
            {numbered && <text className={classes.number}>{stop.number}</text>}
            {numbered && (chosen === worker || stop === stops[0]) && (
              <text className={classes.label} y={-14}>
                {chosen === worker ? stop.name : worker}
              </text>
            )}
          </g>
        ))}
      </g>
    );
  }

  return (
    <>
      <div className={classes.map}>
        <div className={classes.workers} role="group" aria-label="Routes">
          {workers.map((worker, index) => (
            <UnstyledButton
              key={worker}
              aria-pressed={worker === chosen}
              title={worker}
              onClick={() => setWanted(worker === chosen ? undefined : worker)}
            >
              <svg width={24} height={4} aria-hidden>
                <line x2={24} y1={2} y2={2} strokeWidth={3} {...lineOf(index)} />
              </svg>
              <span>{worker}</span>
            </UnstyledButton>
          ))}
        </div>
        <div ref={frame} className={classes.frame}>
          <div
            ref={scroller}
            className={classes.scroller}
            style={{ overflow: zoom > 1 ? 'auto' : 'hidden' }}
            tabIndex={zoom > 1 ? 0 : undefined}
          >
            {spots.length === 0 ? (
              <Text p="md" size="sm" c="dimmed">
                No job on this day has a site with coordinates.
              </Text>
            ) : (
              <svg width={width} height={height} role="img" aria-label={`Sketch map of ${formatCount(sketch.routes.length, 'route')}`}>
                {sketch.left.map((spot) => (
                  <path key={spot.name} className={classes.left} d={`M${at(spot).join()} m-3,-3 l6,6 m0,-6 l-6,6`}>
                    <title>{`${spot.name}: left out`}</title>
                  </path>
                ))}
                {sketch.routes.toSorted((a, b) => Number(a.worker === chosen) - Number(b.worker === chosen)).map(draw)}
                {sketch.bases.map((base) => (
                  <g key={base.name} transform={`translate(${at(base).join()})`}>
                    <rect className={classes.base} x={-6} y={-6} width={12} height={12} />
                    <text className={classes.label} y={19}>
                      {base.name}
                    </text>
                  </g>
                ))}
              </svg>
            )}
          </div>
        </div>
      </div>
      <Group className={classes.key} gap={12} fz={11} c="dimmed">
        <span>■ Base</span>
        {sketch.left.length > 0 && <span>× Left out</span>}
        <span>
          Lines are straight, not roads. Choose a worker to see the stops.
          {sketch.unplaced > 0 && ` Not shown: ${formatCount(sketch.unplaced, 'job')} without coordinates.`}
        </span>
        {spots.length > 1 && width > 0 && <ScaleBar pixelsPerKm={pixelsPerKm} />}
      </Group>
    </>
  );
}
