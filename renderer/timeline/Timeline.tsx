import { Group, SegmentedControl, Select, Text } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { memo, type ReactElement, useMemo, useState } from 'react';
import type { Plan } from '../../model/answer.ts';
import { formatCount, formatDay } from '../../model/format.ts';
import { Zone } from '../../model/zone.ts';
import { Axis } from './axis.ts';
import { ShiftBar } from './ShiftBar.tsx';
import classes from './timeline.module.css';

const MOST_DAY_TABS = 7;
const KEY = [[classes.job, 'Job'], [classes.late, 'May run late'], [classes.travel, 'Travel'], [classes.pause, 'Break'], [classes.overtime, 'Overtime on a bad day'], [classes.allowance, 'Overtime allowed']];
const Bar = memo(ShiftBar);

/** A row per worker, a day at a time. A shift belongs to the day on which it starts. */
export function Timeline({ plan, timeZone, currency }: { plan: Plan; timeZone: string; currency: string }): ReactElement {
  const [wanted, setWanted] = useState<string | null>(null);
  const [pointed, setPointed] = useState<string>();
  const { ref: ruler, width } = useElementSize();
  const zone = useMemo(() => new Zone(timeZone), [timeZone]);
  const byDay = useMemo(() => Map.groupBy(plan.shifts, (shift) => shift.start.slice(0, 10)), [plan]);
  const days = [...byDay.keys()].sort().map((value) => ({ value, label: formatDay(value) }));
  const day = wanted !== null && byDay.has(wanted) ? wanted : days.at(0)?.value;
  const shifts = byDay.get(day ?? '');
  const axis = useMemo(() => shifts && new Axis(shifts), [shifts]);
  if (!shifts || !axis) return <Text className="panel" p="md" c="dimmed">There are no shifts to show.</Text>;
  const ticks = axis.ticks(zone, width);

  return (
    <section className={`panel ${classes.timeline}`} aria-label="Timeline">
      <Group px="md" pt="sm" pb={4}>
        {days.length === 1 && <Text fw={600} size="sm">{days[0].label}</Text>}
        {days.length > 1 && days.length <= MOST_DAY_TABS && <SegmentedControl size="xs" aria-label="Day" data={days} value={day} onChange={setWanted} />}
        {days.length > MOST_DAY_TABS && <Select size="xs" aria-label="Day" allowDeselect={false} data={days} value={day} onChange={setWanted} />}
      </Group>
      <div className={`${classes.row} ${classes.ruler}`} aria-hidden>
        <div />
        <div ref={ruler} className={classes.track}>{ticks.map(({ percent, label }) => <span key={percent} style={{ left: `${percent}%` }}>{label}</span>)}</div>
      </div>
      {[...Map.groupBy(shifts, (shift) => shift.worker)].map(([worker, own]) => (
        <div key={worker} className={classes.row} role="group" aria-label={worker}>
          <div className={classes.worker}>
            <Text size="sm" fw={600} truncate title={worker}>{worker}</Text>
            <Text size="xs" c="dimmed">{formatCount(own.flatMap((shift) => shift.jobs).length, 'job')}</Text>
          </div>
          <div className={classes.track}>
            {ticks.map(({ percent }) => <div key={percent} className={classes.tick} style={{ left: `${percent}%` }} />)}
            {own.map((shift) => <Bar key={shift.start} shift={shift} axis={axis} currency={currency} onPoint={setPointed} />)}
          </div>
        </div>
      ))}
      <div className={classes.footer}>
        <Group gap="md" fz="xs" c="dimmed" style={{ rowGap: 2 }}>{KEY.map(([look, name]) => <Group key={name} gap={6}><i className={`${look} ${classes.swatch}`} />{name}</Group>)}</Group>
        <Text size="sm" mt={6} mih={20} c={pointed ? undefined : 'dimmed'}>{pointed ?? 'Point at a job for its details.'}</Text>
      </div>
    </section>
  );
}
