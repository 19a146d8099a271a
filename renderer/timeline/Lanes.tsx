import { useElementSize } from '@mantine/hooks';
import {
  type CSSProperties,
  type ReactElement,
  type UIEvent,
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import type { Answer } from '../../model/answer.ts';
import type { BrokenRule, Plan, PlannedShift } from '../../model/plan.ts';
import { instantOf, Zone } from '../../model/zone.ts';
import { commonOpening, pixelsForLabels } from './labels.ts';
import type { Row } from './periods.ts';
import { findJob, type Gap } from './places.ts';
import { ResourceRow } from './ResourceRow.tsx';
import { type Accents, ShiftBar } from './ShiftBar.tsx';
import { TieLines } from './TieLines.tsx';
import ties from './ties.module.css';
import { linkedJobs, linksOf, resourceLanes, tiedVisits, type Visit } from './ties.ts';
import classes from './timeline.module.css';
import type { View } from './view.ts';
import { WorkerHead } from './WorkerHead.tsx';

const NAMES_PIXELS = 116;
const HALF_LABEL_PIXELS = 18;
const ROW_PIXELS = { day: 57, week: 41 };
const BAR_PIXELS = { day: 32, week: 20 };
const CAPTION_PIXELS = 21;
/** A day is drawn wider than a narrow window, up to this, if its short jobs need that for their labels. */
const MOST_UNZOOMED_PIXELS = 800;
const MOST_PINNED_RESOURCES = 3;
const SPREAD_LANE_PIXELS = 14;
const SPARE_ROWS = 2;
const ZOOM_PER_WHEEL_PIXEL = 1.003;

interface Props {
  readonly answer: Answer;
  readonly rows: readonly Row[];
  readonly view: View;
  readonly broken: readonly BrokenRule[];
  /** By default the answer's first. */
  readonly plan?: Plan;
  readonly selected?: string;
  readonly selectedWorker?: string;
  /** Where jobs would be after the move that is being tried. */
  readonly preview?: readonly Omit<Visit, 'row'>[];
  readonly carried?: string;
  /** Where the carried job would go. */
  readonly gap?: Gap;
  readonly differing?: ReadonlySet<string>;
  /** An instant to draw a line at. */
  readonly now?: number;
}

function reveal(marker: HTMLElement | null): void {
  if (marker?.closest('[data-carrying=keys]')) marker.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}

/** The ruler, and a row per worker. */
export function Lanes({
  answer: { timeZone, currency, nouns, plans },
  rows,
  view: { axis, zoom, zoomBy, mode },
  broken,
  plan = plans[0],
  selected,
  selectedWorker,
  preview = [],
  carried,
  gap,
  differing,
  now,
}: Props): ReactElement {
  const { ref: frame, width, height } = useElementSize<HTMLDivElement>();
  const scroller = useRef<HTMLDivElement>(null);
  const zone = useMemo(() => new Zone(timeZone), [timeZone]);
  const shifts = useMemo(() => rows.flatMap((row) => row.shifts), [rows]);
  const compact = mode === 'week';
  const labelledPixels = useMemo(() => pixelsForLabels(shifts, axis), [shifts, axis]);
  const leastPixels = !compact && differing === undefined && labelledPixels <= MOST_UNZOOMED_PIXELS ? labelledPixels : 0;
  const pixels = Math.max(200, leastPixels, width - NAMES_PIXELS) * zoom;
  const captioned = pixels < labelledPixels;
  const [ticks, days] = useMemo(() => [axis.ticks(zone, pixels), axis.days(zone, pixels)], [axis, zone, pixels]);
  const hasRoom = ({ percent }: { percent: number }): boolean => ((100 - percent) * pixels) / 100 >= HALF_LABEL_PIXELS;

  // The time in the middle stays there as the zoom changes.
  const middle = useRef(0.5);
  useLayoutEffect(() => {
    const box = scroller.current;
    if (box && zoom > 1) box.scrollLeft = middle.current * (box.scrollWidth - NAMES_PIXELS) - (box.clientWidth - NAMES_PIXELS) / 2;
  }, [zoom]);
  const onWheel = useEffectEvent((event: WheelEvent): void => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoomBy(ZOOM_PER_WHEEL_PIXEL ** -event.deltaY);
  });
  useEffect(() => {
    // React's own wheel listener is passive, and could not keep the whole page from zooming.
    const box = scroller.current;
    box?.addEventListener('wheel', onWheel, { passive: false });
    return () => box?.removeEventListener('wheel', onWheel);
  }, []);

  const entry = findJob(shifts, selected, selectedWorker) ?? findJob(shifts, shifts.find((shift) => shift.jobs.length > 0)?.jobs[0].name);
  const opening = useMemo(() => commonOpening(shifts.flatMap(({ jobs }) => jobs.map((job) => job.name))), [shifts]);
  const visits = useMemo(() => tiedVisits(rows), [rows]);
  const lanes = useMemo(() => resourceLanes(plan, visits), [plan, visits]);
  const linked = linkedJobs(plan, selected);
  const barPixels = BAR_PIXELS[compact ? 'week' : 'day'];
  const rowPixels =
    ROW_PIXELS[compact ? 'week' : 'day'] +
    (captioned ? CAPTION_PIXELS : 0) +
    (shifts.some(({ jobs }) => jobs.some((job) => job.spread)) ? SPREAD_LANE_PIXELS : 0);
  const [scrolledRows, setScrolledRows] = useState(0);
  // Only rows in sight get their bars, which keeps a large team's week smooth. The one that holds the focus always does.
  const isDrawn = (at: number): boolean =>
    (at >= scrolledRows - SPARE_ROWS && at <= scrolledRows + height / rowPixels + SPARE_ROWS) || rows[at].worker === entry?.shift.worker;

  function onScroll({ currentTarget: box }: UIEvent): void {
    middle.current = (box.scrollLeft + (box.clientWidth - NAMES_PIXELS) / 2) / (box.scrollWidth - NAMES_PIXELS);
    setScrolledRows(Math.floor(box.scrollTop / rowPixels));
  }

  function accentsOn(shift: PlannedShift): Accents {
    const { jobs, worker } = shift;
    const own = (name: string | undefined): string | undefined => jobs.find((job) => job.name === name)?.name;
    return {
      selected: own(selected),
      carried: own(carried),
      entry: shift === entry?.shift ? entry.job.name : undefined,
      linked: linked.filter(own),
      broken: broken.filter((rule) => rule.worker === worker && own(rule.job) !== undefined),
      differing: differing ? jobs.map((job) => job.name).filter((name) => differing.has(name)) : [],
    };
  }

  return (
    <div ref={frame} className={classes.frame}>
      <div
        ref={scroller}
        className={classes.scroller}
        data-lanes
        data-compact={compact || undefined}
        tabIndex={entry === undefined ? 0 : undefined}
        onScroll={onScroll}
        style={{ '--names': `${NAMES_PIXELS}px`, '--row-height': `${rowPixels}px`, '--job-height': `${barPixels}px` } as CSSProperties}
      >
        <div
          className={classes.sheet}
          style={{ width: `calc(${NAMES_PIXELS}px + max(${leastPixels}px, 100% - ${NAMES_PIXELS}px) * ${zoom})` }}
        >
          <div className={classes.ruler} data-days={days.length > 1 || undefined} aria-hidden>
            <div className={classes.worker} />
            <div className={classes.scale}>
              {days.length > 1 &&
                days.map(({ percent, label }) => (
                  <b key={percent} style={{ left: `${percent}%` }}>
                    {label}
                  </b>
                ))}
              {ticks.filter(hasRoom).map(({ percent, label }) => (
                <span key={percent} style={{ left: `${percent}%` }}>
                  {label}
                </span>
              ))}
            </div>
          </div>
          <div className={classes.grid}>
            {ticks.map(({ percent }) => (
              <i key={percent} style={{ left: `${percent}%` }} />
            ))}
            {axis.folds.map((percent) => (
              <b key={percent} style={{ left: `${percent}%` }} />
            ))}
          </div>
          {now !== undefined && (
            <div className={classes.past} aria-hidden>
              <div data-now style={{ width: `${axis.percent(now)}%` }} />
            </div>
          )}
          <div className={ties.rows}>
            {visits.size > 0 && (
              <TieLines {...{ visits, selected, axis, rowPixels, barPixels }} links={linksOf(plan, selected)} sparing={compact} />
            )}
            {rows.map(({ worker, shifts: own }, at) => (
              <div
                key={worker}
                className={classes.row}
                role="group"
                aria-label={worker}
                data-worker={worker}
                data-target={gap?.place.worker === worker || undefined}
              >
                <WorkerHead
                  row={rows[at]}
                  weeks={plan.weeks}
                  broken={broken}
                  nouns={nouns}
                  lines={rowPixels < ROW_PIXELS.day - 5 ? 1 : 2}
                />
                <div className={classes.track}>
                  {isDrawn(at) &&
                    own.map((shift) => (
                      <ShiftBar
                        key={shift.start}
                        shift={shift}
                        axis={axis}
                        currency={currency}
                        timeZone={timeZone}
                        accents={accentsOn(shift)}
                        opening={opening}
                        captioned={captioned}
                      />
                    ))}
                  {preview
                    .filter(
                      (visit) =>
                        visit.worker === worker &&
                        own.some(
                          ({ start, limit }) =>
                            instantOf(visit.job.start) >= instantOf(start) && instantOf(visit.job.start) <= instantOf(limit),
                        ),
                    )
                    .map(({ job }) => (
                      <div key={job.name} className={ties.preview} data-preview={job.name} style={axis.place(job.start, job.end)} />
                    ))}
                  {gap?.place.worker === worker && (
                    <div key={gap.instant} ref={reveal} className={classes.marker} style={{ left: `${axis.percent(gap.instant)}%` }} />
                  )}
                </div>
              </div>
            ))}
          </div>
          {lanes.length > 0 && (
            <div className={ties.resources} data-many={lanes.length > MOST_PINNED_RESOURCES || undefined}>
              {lanes.map((lane) => (
                <ResourceRow key={lane.name} {...{ lane, axis, timeZone, opening, selected }} />
              ))}
            </div>
          )}
        </div>
      </div>
    </div>
  );
}
