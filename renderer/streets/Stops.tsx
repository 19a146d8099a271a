import type { KeyboardEvent, PointerEvent, ReactElement } from 'react';
import { spreadOut, withRoomForAName } from '../../model/streets/crowding.ts';
import type { Sketch, Spot } from '../../model/streets/sketch.ts';
import { plainName } from '../timeline/labels.ts';
import classes from '../timeline/map.module.css';
import type { Bar } from '../timeline/places.ts';
import map from './map.module.css';
import type { Surface } from './MapView.tsx';

/** A job that is left out has neither a worker nor a number. */
interface Visit extends Spot {
  readonly bar: Bar;
  readonly number?: number;
}

/** With more stops than this, only the chosen route has them numbered, until she zooms in. */
const MOST_NUMBERED = 40;
const CLOSE_ZOOM = 15;
const [LARGE, SMALL] = [9, 3.5];

export const sameBar = (a: Bar, b: Bar): boolean => a.job === b.job && a.worker === b.worker;

export function visitsIn({ routes, loose }: Sketch): Visit[] {
  return [
    ...routes.flatMap(({ shift: { worker }, stops }) => stops.map((stop) => ({ ...stop, bar: { job: stop.name, worker } }))),
    ...loose.map((spot) => ({ ...spot, bar: { job: spot.name } })),
  ];
}

interface Props {
  readonly visits: readonly Visit[];
  readonly surface: Surface;
  readonly chosen?: string;
  readonly selected: readonly Bar[];
  readonly isFaint: (worker: string | undefined) => true | undefined;
  readonly colourOf: (worker: string) => string;
  readonly onPress: (bar: Bar, event: PointerEvent) => void;
  readonly onPick: (bar: Bar, event: KeyboardEvent) => void;
}

/** The jobs on the route map. Numbered ones step aside for each other, so that each can be read and clicked. */
export function Stops({ visits, surface, chosen, selected, isFaint, colourOf, onPress, onPick }: Props): ReactElement {
  const roomy = visits.length <= MOST_NUMBERED || surface.zoom >= CLOSE_ZOOM;
  const isLarge = ({ bar }: Visit): boolean => (chosen === undefined ? roomy : bar.worker === chosen);
  const isSelected = ({ bar }: Visit): boolean => selected.some((other) => sameBar(other, bar));
  const large = visits.filter(isLarge);
  const pixels = spreadOut(large.map(surface.at), 2 * LARGE);
  const marks = [
    ...visits.filter((visit) => !isLarge(visit)).map((visit) => ({ visit, pixel: surface.at(visit), radius: SMALL })),
    ...large.map((visit, at) => ({ visit, pixel: pixels[at], radius: LARGE })),
  ];
  const namesOf = (some: typeof marks): { name: string; pixel: [number, number] }[] =>
    some.map(({ visit, pixel: [x, y], radius }) => ({ name: plainName(visit.name), pixel: [x, y - radius - 10] }));
  const picked = withRoomForAName(namesOf(marks.filter(({ visit }) => isSelected(visit))));
  const others = namesOf(marks.filter(({ visit, radius }) => chosen !== undefined && radius === LARGE && !isSelected(visit)));
  const names = withRoomForAName([...picked, ...withRoomForAName(others, pixels)]);
  return (
    <>
      {marks.map(({ visit, pixel, radius }) => {
        const { bar, name, number } = visit;
        const words = `${plainName(name)}: ${bar.worker === undefined ? 'left out' : `${bar.worker}, stop ${number}`}`;
        return (
          <g
            key={`${bar.worker} ${name}`}
            className={classes.stop}
            data-route={bar.worker}
            data-faint={isSelected(visit) ? undefined : isFaint(bar.worker)}
            role="button"
            aria-label={words}
            aria-pressed={isSelected(visit)}
            tabIndex={chosen !== undefined && bar.worker === chosen ? 0 : -1}
            transform={`translate(${pixel.join()})`}
            onPointerDown={(event) => onPress(bar, event)}
            onKeyDown={(event) => (event.key === 'Enter' || event.key === ' ') && onPick(bar, event)}
          >
            <title>{words}</title>
            {isSelected(visit) && <circle className={classes.halo} r={radius + 4} />}
            {bar.worker === undefined ? (
              <path className={classes.left} d="M-4,-4 l8,8 m0,-8 l-8,8" />
            ) : (
              <circle r={radius} fill={colourOf(bar.worker)} />
            )}
            {radius === LARGE && <text className={classes.number}>{number}</text>}
          </g>
        );
      })}
      {names.map(({ name, pixel: [x, y] }, at) => (
        <text key={at} className={map.name} x={x} y={y}>
          {name}
        </text>
      ))}
    </>
  );
}
