import { useElementSize } from '@mantine/hooks';
import { IconAlertTriangleFilled } from '@tabler/icons-react';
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
import type { Answer, BrokenRule, PlannedShift } from '../../model/answer.ts';
import { formatCount } from '../../model/format.ts';
import { Zone } from '../../model/zone.ts';
import type { Row } from './periods.ts';
import { findJob, type Gap } from './places.ts';
import { type Accents, ShiftBar } from './ShiftBar.tsx';
import classes from './timeline.module.css';
import type { View } from './view.ts';

const NAMES_PIXELS = 116;
const HALF_LABEL_PIXELS = 18;
const ROW_PIXELS = { day: 57, week: 41 };
const SPREAD_LANE_PIXELS = 14;
const SPARE_ROWS = 2;
const ZOOM_PER_WHEEL_PIXEL = 1.003;

interface Props {
  readonly answer: Answer;
  readonly rows: readonly Row[];
  readonly view: View;
  readonly broken: readonly BrokenRule[];
  readonly selected?: string;
  readonly carried?: string;
  /** Where the carried job would go. */
  readonly gap?: Gap;
  readonly differing?: ReadonlySet<string>;
}

function reveal(marker: HTMLElement | null): void {
  if (marker?.closest('[data-carrying=keys]')) marker.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}

/** The ruler, and a row per worker. */
export function Lanes({
  answer: { timeZone, currency },
  rows,
  view: { axis, zoom, zoomBy, mode },
  broken,
  selected,
  carried,
  gap,
  differing,
}: Props): ReactElement {
  const { ref: frame, width, height } = useElementSize<HTMLDivElement>();
  const scroller = useRef<HTMLDivElement>(null);
  const zone = useMemo(() => new Zone(timeZone), [timeZone]);
  const pixels = Math.max(200, width - NAMES_PIXELS) * zoom;
  const [ticks, days] = useMemo(() => [axis.ticks(zone, pixels), axis.days(zone, pixels)], [axis, zone, pixels]);
  const hasRoom = ({ percent }: { percent: number }): boolean => ((100 - percent) * pixels) / 100 >= HALF_LABEL_PIXELS;

  // The time in the middle stays there as the zoom changes.
  const middle = useRef(0.5);
  useLayoutEffect(() => {
    const box = scroller.current;
    if (box) box.scrollLeft = middle.current * (box.scrollWidth - NAMES_PIXELS) - (box.clientWidth - NAMES_PIXELS) / 2;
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

  const shifts = rows.flatMap((row) => row.shifts);
  const entry = findJob(shifts, selected) ? selected : shifts.find((shift) => shift.jobs.length > 0)?.jobs[0].name;
  const compact = mode === 'week';
  const rowPixels =
    ROW_PIXELS[compact ? 'week' : 'day'] + (shifts.some(({ jobs }) => jobs.some((job) => job.spread)) ? SPREAD_LANE_PIXELS : 0);
  const [scrolledRows, setScrolledRows] = useState(0);
  // Only rows in sight get their bars, which keeps a large team's week smooth. The one that holds the focus always does.
  const isDrawn = (at: number): boolean =>
    (at >= scrolledRows - SPARE_ROWS && at <= scrolledRows + height / rowPixels + SPARE_ROWS) ||
    findJob(rows[at].shifts, entry) !== undefined;

  function onScroll({ currentTarget: box }: UIEvent): void {
    middle.current = (box.scrollLeft + (box.clientWidth - NAMES_PIXELS) / 2) / (box.scrollWidth - NAMES_PIXELS);
    setScrolledRows(Math.floor(box.scrollTop / rowPixels));
  }

  function accentsOn({ jobs, worker }: PlannedShift): Accents {
    const own = (name: string | undefined): string | undefined => jobs.find((job) => job.name === name)?.name;
    return {
      selected: own(selected),
      carried: own(carried),
      entry: own(entry),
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
        style={{ '--names': `${NAMES_PIXELS}px`, '--row-height': `${rowPixels}px` } as CSSProperties}
      >
        <div className={classes.sheet} style={{ width: `calc(${NAMES_PIXELS}px + (100% - ${NAMES_PIXELS}px) * ${zoom})` }}>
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
          {rows.map(({ worker, shifts: own }, at) => (
            <div
              key={worker}
              className={classes.row}
              role="group"
              aria-label={worker}
              data-worker={worker}
              data-target={gap?.place.worker === worker || undefined}
            >
              <div className={classes.worker}>
                <b title={worker}>
                  {broken.some((rule) => rule.worker === worker) && (
                    <IconAlertTriangleFilled size={13} color="var(--fault)" role="img" aria-label="Breaks a rule" />
                  )}
                  {worker}
                </b>
                <span>
                  {formatCount(
                    own.reduce((count, shift) => count + shift.jobs.length, 0),
                    'job',
                  )}
                </span>
              </div>
              <div className={classes.track}>
                {isDrawn(at) &&
                  own.map((shift) => (
                    <ShiftBar key={shift.start} shift={shift} axis={axis} currency={currency} accents={accentsOn(shift)} />
                  ))}
                {gap?.place.worker === worker && (
                  <div key={gap.instant} ref={reveal} className={classes.marker} style={{ left: `${axis.percent(gap.instant)}%` }} />
                )}
              </div>
            </div>
          ))}
        </div>
      </div>
    </div>
  );
}
