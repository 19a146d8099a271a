import { Text, UnstyledButton } from '@mantine/core';
import { type KeyboardEvent, type PointerEvent, type ReactElement, useMemo, useState } from 'react';
import type { Answer } from '../../model/answer.ts';
import type { Plan, PlannedShift } from '../../model/plan.ts';
import { formatCount } from '../../model/format.ts';
import type { Project } from '../../model/project.ts';
import { ADJUSTABLE_TOPICS, type StoredAnswer } from '../../model/stored.ts';
import { pathThrough } from '../../model/streets/mercator.ts';
import { leftOutOf, type Route, sketchOf, type Spot } from '../../model/streets/sketch.ts';
import type { LatLon } from '../../model/streets/types.ts';
import { reword } from '../state/nouns.ts';
import { adjustPlan } from '../state/plans.ts';
import { useApp } from '../state/store.ts';
import { dragFrom } from '../streets/dragging.ts';
import { useRouteLines } from '../streets/lines.ts';
import map from '../streets/map.module.css';
import { MapView, type Surface } from '../streets/MapView.tsx';
import { moveJobs } from '../streets/moving.ts';
import { Selection } from '../streets/Selection.tsx';
import { sameBar, Stops, visitsIn } from '../streets/Stops.tsx';
import classes from './map.module.css';
import type { Bar } from './places.ts';

const COLOURS = 6;
const MOST_BOLD_ROUTES = 10;
const DASHES = [undefined, '7 4', '2 4', '10 4 2 4', '14 4'];

const lineOf = (at: number): { stroke: string; strokeDasharray?: string } => ({
  stroke: `var(--route-${at % COLOURS})`,
  strokeDasharray: DASHES[Math.floor(at / COLOURS) % DASHES.length],
});
const workerUnder = ({ clientX, clientY }: MouseEvent): string | undefined =>
  document.elementFromPoint(clientX, clientY)?.closest<HTMLElement>('[data-route]')?.dataset.route;

const isOverTray = ({ clientX, clientY }: MouseEvent): boolean =>
  Boolean(document.elementFromPoint(clientX, clientY)?.closest('[data-tray]'));

interface Props {
  readonly project: Project;
  readonly answer: Answer;
  readonly plan: Plan;
  /** Those of the day that is shown. */
  readonly shifts: readonly PlannedShift[];
  readonly movable: boolean;
  /** The kept answer that moves change, where `answer` is made from it and is not its own. */
  readonly stored?: StoredAnswer;
}

/** One day's routes, along the streets where the project has them. Choosing a worker fills the map with hers. */
export function RouteMap({ project, answer, plan, shifts, movable, stored: source }: Props): ReactElement {
  const stored = useApp((state) =>
    movable
      ? (source ?? ADJUSTABLE_TOPICS.map((topic) => state.project?.answers[topic]).find((kept) => kept?.answer === answer))
      : undefined,
  );
  const sketch = useMemo(() => sketchOf(project, plan, shifts, leftOutOf(project, plan, shifts)), [project, plan, shifts]);
  const { lines, onStreets } = useRouteLines(sketch);
  const workers = [...new Set(shifts.map(({ worker }) => worker))];
  const [wanted, setWanted] = useState<string>();
  const [picked, setPicked] = useState<readonly Bar[]>([]);
  const [target, setTarget] = useState<string>();
  const [held, setHeld] = useState<LatLon>();
  const chosen = workers.find((worker) => worker === wanted);
  const visits = useMemo(() => visitsIn(sketch), [sketch]);
  const selected = picked.filter((bar) => visits.some((visit) => sameBar(visit.bar, bar)));
  const own = sketch.routes.filter(({ shift }) => shift.worker === chosen).flatMap(({ path }) => path);
  const all = [...sketch.routes.flatMap(({ path }) => path), ...sketch.loose];

  function move(bars: readonly Bar[], worker: string | undefined): void {
    setTarget(undefined);
    if (!stored || worker === undefined) return;
    moveJobs(
      stored.topic,
      bars,
      shifts.filter((shift) => shift.worker === worker),
    );
    setPicked(bars.map(({ job }) => ({ job, worker })));
  }

  function pick(bar: Bar, { shiftKey, ctrlKey, metaKey }: PointerEvent | KeyboardEvent): readonly Bar[] {
    const others = selected.filter((other) => !sameBar(other, bar));
    const wasIn = others.length < selected.length;
    const next = shiftKey || ctrlKey || metaKey ? (wasIn ? others : [...others, bar]) : wasIn ? selected : [bar];
    setPicked(next);
    setTarget(undefined);
    return next;
  }

  function press(bar: Bar, event: PointerEvent, surface: Surface): void {
    const bars = pick(bar, event);
    const takerAt = (pointer?: MouseEvent): string | undefined =>
      [pointer && workerUnder(pointer)].find((worker) => bars.some((one) => one.worker !== worker));
    if (!stored) return;
    dragFrom(
      event,
      (pointer) => {
        setHeld(surface.under(pointer));
        setTarget(takerAt(pointer));
      },
      (pointer) => {
        setHeld(undefined);
        if (!pointer || !isOverTray(pointer)) return move(bars, takerAt(pointer));
        for (const job of new Set(bars.filter(({ worker }) => worker).map((one) => one.job)))
          adjustPlan(stored.topic, { kind: 'move', job });
      },
    );
  }

  const isFaint = (worker: string | undefined): true | undefined =>
    (chosen !== undefined && chosen !== worker && target !== worker) || undefined;

  function drawLine({ shift: { worker, start } }: Route, line: readonly LatLon[], { at }: Surface): ReactElement {
    const path = pathThrough(line.map(at));
    return (
      <g
        key={`${worker} ${start}`}
        className={classes.route}
        data-route={worker}
        data-faint={isFaint(worker)}
        data-strong={worker === (target ?? chosen) || undefined}
        onClick={() => setWanted(worker)}
      >
        <title>{worker}</title>
        <path className={classes.reach} d={path} />
        <path d={path} {...lineOf(workers.indexOf(worker))} />
      </g>
    );
  }

  const drawBase = (base: Spot, { at }: Surface): ReactElement => (
    <g key={base.name} transform={`translate(${at(base).join()})`}>
      <title>{base.name}</title>
      <rect className={map.base} x={-6} y={-6} width={12} height={12} />
      {(sketch.bases.length <= COLOURS || own.includes(base)) && (
        <text className={map.name} y={16}>
          {base.name}
        </text>
      )}
    </g>
  );

  return (
    <>
      <div className={classes.map} data-dragging={held && true} data-crowded={sketch.routes.length > MOST_BOLD_ROUTES || undefined}>
        <div className={classes.workers} role="group" aria-label="Routes">
          {workers.map((worker, index) => (
            <UnstyledButton
              key={worker}
              data-route={worker}
              data-aimed={worker === target || undefined}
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
        {all.length === 0 ? (
          <Text p="md" size="sm" c="dimmed">
            {reword('No job on this day has a site with a position.')}
          </Text>
        ) : (
          <MapView
            label={`Map of ${formatCount(sketch.routes.length, 'route')}`}
            around={own.length > 0 ? own : all}
            subject={`${shifts.at(0)?.start} ${chosen}`}
            onGlobe={sketch.onGlobe}
          >
            {(surface) => (
              <>
                {sketch.routes.map((route, at) => route.shift.worker !== chosen && drawLine(route, lines[at], surface))}
                {sketch.routes.map((route, at) => route.shift.worker === chosen && drawLine(route, lines[at], surface))}
                {sketch.bases.map((base) => drawBase(base, surface))}
                <Stops
                  visits={visits}
                  surface={surface}
                  chosen={chosen}
                  selected={selected}
                  isFaint={isFaint}
                  colourOf={(worker) => lineOf(workers.indexOf(worker)).stroke}
                  onPress={(bar, event) => press(bar, event, surface)}
                  onPick={pick}
                />
                {held && <circle className={classes.held} r={9} transform={`translate(${surface.at(held).join()})`} />}
              </>
            )}
          </MapView>
        )}
      </div>
      <div className={classes.key}>
        <Selection
          answer={answer}
          plan={plan}
          shifts={shifts}
          stored={stored}
          selected={selected}
          target={target}
          onTarget={setTarget}
          onMove={() => move(selected, target)}
        />
        <Text fz={11} c="dimmed">
          ■ Base.{sketch.loose.length > 0 && ' × Left out.'} {onStreets ? 'Routes follow the streets.' : 'Lines are straight, not roads.'}
          {sketch.unplaced > 0 && ` Not shown: ${reword(formatCount(sketch.unplaced, 'job'))} without a position.`}
        </Text>
      </div>
    </>
  );
}
