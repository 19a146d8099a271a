import { Button, Group, SegmentedControl, Text, TextInput } from '@mantine/core';
import { type MouseEvent, type ReactElement, useMemo, useState } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import type { Answer } from '../../model/answer.ts';
import { formatDay } from '../../model/format.ts';
import { hasPositions } from '../../model/streets/sketch.ts';
import type { Project } from '../../model/project.ts';
import { changesAnything } from '../../model/today/calls.ts';
import { Day, onDaysOf, withStartedOf } from '../../model/today/day.ts';
import { type Fact, factEdits } from '../../model/today/recording.ts';
import type { Reach } from '../../model/today/replanning.ts';
import { standbyAdvice } from '../../model/today/standby.ts';
import { instantOf, Zone } from '../../model/zone.ts';
import { ExportMenu } from '../results/ExportMenu.tsx';
import { isReady, Readiness } from '../results/Readiness.tsx';
import { ScreenHeading } from '../shell/ScreenHeading.tsx';
import { edit } from '../state/actions.ts';
import { findingsOf } from '../state/findings.ts';
import { useWords } from '../state/nouns.ts';
import { update } from '../state/store.ts';
import { Lanes } from '../timeline/Lanes.tsx';
import { RouteMap } from '../timeline/RouteMap.tsx';
import timeline from '../timeline/timeline.module.css';
import { useView } from '../timeline/view.ts';
import { FactBar, type Picked } from './FactBar.tsx';
import { MendPanel } from './MendPanel.tsx';
import { NoPlan } from './NoPlan.tsx';
import { RecordedList } from './RecordedList.tsx';
import { SlotsDialog } from './SlotsDialog.tsx';
import { StandbyCalls } from './StandbyCalls.tsx';
import classes from './today.module.css';
import { useMend } from './useMend.ts';
import { useNow } from './useNow.ts';

const HELP = 'Say what has happened, and get the fewest changes that cover it.';
/** An offer stays as it is for this long, so that it does not change while she reads it. */
const MINUTES_PER_OFFER = 5;

function DayInHand({ project, valid, inUse }: { project: OpenProject; valid: Project; inUse: Answer }): ReactElement {
  const { sheets, answers } = project;
  const words = useWords();
  const zone = useMemo(() => new Zone(valid.settings.timeZone), [valid.settings.timeZone]);
  const { now, isCurrent, followsClock, setNow } = useNow(project.key, inUse.plans[0], zone);
  const [days, setDays] = useState<Reach>('today');
  const [follow, setFollow] = useState(false);
  const [picked, setPicked] = useState<Picked>({});
  const [showsMend, setShowsMend] = useState(false);
  const [showsMap, setShowsMap] = useState(false);
  const [isAsking, setAsking] = useState(false);
  const iso = zone.iso(now);
  const mend = useMend(project, iso, followsClock ? Math.floor(now / MINUTES_PER_OFFER) : now, days, follow);
  const offered = mend.latest?.answer;
  const hasMend = offered?.replanning !== undefined && changesAnything(offered.replanning);
  const followed = useMemo(() => withStartedOf(offered?.plans.at(0), inUse.plans[0]), [offered, inUse]);
  const day = useMemo(() => new Day(followed, valid, now), [followed, valid, now]);
  const answer = useMemo(
    () => (offered?.replanning && (showsMend || !hasMend) ? offered : { ...inUse, plans: [followed] }),
    [offered, showsMend, hasMend, inUse, followed],
  );
  const { shifts } = useMemo(() => new Day(answer.plans[0], valid, now), [answer, valid, now]);
  const rows = useMemo(() => [...Map.groupBy(shifts, ({ worker }) => worker)].map(([worker, own]) => ({ worker, shifts: own })), [shifts]);
  const view = useView(shifts, true);
  const changed = useMemo(() => (hasMend ? new Set(offered.replanning?.jobs?.map(({ job }) => job)) : undefined), [hasMend, offered]);

  const worker = day.shifts.find((shift) => shift.worker === picked.worker)?.worker ?? day.shifts.at(0)?.worker;
  const hers = worker === undefined ? [] : day.stopsOf(worker);
  const stop =
    hers.find(({ planned }) => planned.name === picked.job) ?? (worker === undefined ? undefined : day.current(worker)) ?? hers.at(0);
  function record(fact: Fact | undefined): void {
    setPicked({ worker, job: stop?.planned.name });
    if (fact) edit(factEdits(sheets, zone.id, fact));
  }
  function pick({ target }: MouseEvent): void {
    const named = (name: string): string | undefined =>
      (target as HTMLElement).closest(`[data-${name}]`)?.getAttribute(`data-${name}`) ?? undefined;
    const [row, job] = [named('worker'), named('job')];
    const holders = day.stop(job)?.workers ?? [];
    if (row !== undefined) setPicked({ worker: holders.length === 0 || holders.includes(row) ? row : holders[0], job });
  }
  const onTime = (text: string): void => (text ? setNow(zone.instantAt(instantOf(`${text}:00Z`))) : undefined);
  const starts = inUse.plans[0].shifts.map(({ start }) => start.slice(0, 10)).sort();

  return (
    <>
      <ScreenHeading help={HELP}>
        <Button variant="default" onClick={() => setAsking(true)}>
          {words('Can I take this job?')}
        </Button>
        <Button variant="default" onClick={() => update({ dialog: 'import' })}>
          Import a log
        </Button>
        <ExportMenu
          label="Issue"
          again
          stored={
            answers.replan?.origin?.result === project.planPrint && answers.replan.fingerprint === answers.plan?.fingerprint
              ? answers.replan
              : answers.plan
          }
        />
      </ScreenHeading>
      <div className={classes.today}>
        <section className={`panel ${timeline.timeline}`} aria-label="Timeline">
          <Group className={classes.toolbar} gap="xs">
            <Text fw={650} size="sm">
              {formatDay(iso)}
            </Text>
            <TextInput
              size="xs"
              type="datetime-local"
              aria-label="Time now"
              value={iso.slice(0, 16)}
              min={`${starts[0]}T00:00`}
              onChange={({ target }) => onTime(target.value)}
            />
            {isCurrent && !followsClock && (
              <Button size="compact-xs" variant="subtle" onClick={() => setNow(undefined)}>
                Follow the clock
              </Button>
            )}
            {!isCurrent && !hasMend && (
              <Text size="xs" c="dimmed">
                The plan is for other days: set the time.
              </Text>
            )}
            <span style={{ marginLeft: 'auto' }} />
            {hasPositions(valid) && (
              <SegmentedControl
                size="xs"
                aria-label="View"
                data={['Day', 'Map']}
                value={showsMap ? 'Map' : 'Day'}
                onChange={(value) => setShowsMap(value === 'Map')}
              />
            )}
            {hasMend && (
              <SegmentedControl
                size="xs"
                aria-label="Which plan"
                data={['In use', 'Mended']}
                value={showsMend ? 'Mended' : 'In use'}
                onChange={(value) => setShowsMend(value === 'Mended')}
              />
            )}
          </Group>
          {worker === undefined || rows.length === 0 ? (
            <Text p="md" c="dimmed">
              Nobody has a shift on this day.
            </Text>
          ) : showsMap && hasPositions(valid) ? (
            <RouteMap
              project={valid}
              stored={answers.plan}
              answer={answer}
              plan={answer.plans[0]}
              shifts={shifts}
              movable={!(hasMend && showsMend)}
            />
          ) : (
            <>
              <div className={classes.lanes} onClick={pick}>
                <Lanes
                  answer={answer}
                  rows={rows}
                  view={view}
                  broken={[]}
                  now={now}
                  differing={changed}
                  selected={stop?.planned.name}
                  selectedWorker={worker}
                />
              </div>
              <FactBar {...{ day, zone, worker, stop }} onPick={setPicked} onFact={record} />
            </>
          )}
        </section>
        <div className={classes.side}>
          <MendPanel
            project={project}
            day={day}
            mend={mend}
            days={starts[0] === starts.at(-1) ? undefined : days}
            onDays={setDays}
            follow={follow}
            onFollow={setFollow}
          />
          <StandbyCalls
            advice={offered ? standbyAdvice(offered, now) : []}
            stale={mend.working}
            onCall={(one, job) => {
              record({ kind: 'begun', job, workers: [one], start: now });
              setPicked({ worker: one, job });
            }}
          />
          <RecordedList sheets={sheets} recorded={day.recorded(sheets)} />
        </div>
      </div>
      {isAsking && <SlotsDialog sheets={sheets} project={valid} inUse={inUse} now={iso} onClose={() => setAsking(false)} />}
    </>
  );
}

/** The plan in use, with a line at now. */
export function TodayScreen({ project }: { project: OpenProject }): ReactElement {
  const valid = findingsOf(project.sheets).project;
  const stored = project.answers.plan?.answer;
  const inUse = useMemo(
    () => (valid && stored?.plans.at(0)?.shifts.length ? { ...stored, plans: [onDaysOf(stored.plans[0], valid)] } : undefined),
    [stored, valid],
  );
  if (valid && inUse) return <DayInHand key={project.key} project={project} valid={valid} inUse={inUse} />;
  return (
    <>
      <ScreenHeading help={HELP} />
      <Readiness sheets={project.sheets} />
      {isReady(project.sheets) && (
        <NoPlan text="Today follows the plan on the Plan screen through the day, and mends it when something happens." />
      )}
    </>
  );
}
