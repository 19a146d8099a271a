import { Group, Text, TextInput, Title } from '@mantine/core';
import { type ClipboardEvent, type ReactElement, useMemo, useState } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import { isoDate } from '../../model/cells/dates.ts';
import { formatCount, formatDay } from '../../model/format.ts';
import { mainFigureName } from '../../model/logs/lines.ts';
import {
  type Entries,
  entriesOf,
  entriesOn,
  type FigureColumn,
  loggingEdits,
  plannedDay,
  readingsIn,
  rowNameOf,
} from '../../model/logs/morning.ts';
import { expectedWords } from '../../model/logs/words.ts';
import type { Project } from '../../model/project.ts';
import { OptionSelect } from '../results/OptionSelect.tsx';
import { RunButton } from '../results/RunControls.tsx';
import { useShown } from '../results/shown.ts';
import { DayPlan } from '../sensors/DayPlan.tsx';
import { ImportReadings } from '../sensors/ImportReadings.tsx';
import { checkedReadings, pastedReadings, readingsInFile } from '../sensors/readings.ts';
import { ask, edit, reporting, showFailure } from '../state/actions.ts';
import { useDraft } from '../state/editors.ts';
import classes from './logs.module.css';

const AIMS = [
  { value: 'average', label: 'The average, by the log' },
  { value: 'worst', label: 'The worst day' },
];
const UNITS: Readonly<Record<FigureColumn, string>> = { fill: '%', duration: 'min', value: '', load: '' };
/** A shorter log says too little to be the default. */
const LEAST_DAYS = 7;

/** What she types for each job: a fill if it has a size, and else what its log holds. */
function columnsOf({ jobs, logs }: Project): Map<string, FigureColumn> {
  const logged = new Map(logs?.series.map((series) => [series.name, mainFigureName(series)]));
  return new Map(jobs.map((job) => [rowNameOf(job), job.size ? 'fill' : (logged.get(rowNameOf(job)) ?? 'value')]));
}

/** Today's readings, which are kept in the log, and the plan from them. `read` are the jobs that have sensors. */
export function Morning({ project, valid, read }: { project: OpenProject; valid: Project; read: readonly string[] }): ReactElement {
  const { sheets } = project;
  const shown = useShown(project, 'day');
  const day = plannedDay(valid);
  const saved = useMemo(() => entriesOn(sheets, day, valid), [sheets, day, valid]);
  const columns = useMemo(() => columnsOf(valid), [valid]);
  const log = (entries: Entries): void => edit(loggingEdits(sheets, day, valid, entries));
  const { draft, write, commit } = useDraft(log);
  const [aim, setAim] = useState((valid.logs?.days.length ?? 0) >= LEAST_DAYS ? 'average' : 'worst');
  const entries: Entries = new Map([...saved, ...(draft ?? [])]);
  const readings = readingsIn(entries);
  const { faults } = checkedReadings(readings, valid);
  const jobs = [...new Set([...read.map((name) => rowNameOf({ name })), ...saved.keys()])].filter((job) => columns.has(job));
  const unread = jobs.filter((job) => !Object.values(entries.get(job) ?? {}).some((text) => text.trim())).length;
  const columnOf = (job: string): FigureColumn => (entries.get(job)?.fill ? 'fill' : (columns.get(job) ?? 'value'));
  // A new reading replaces whatever followed from the old one.
  const typed = (texts: Iterable<readonly [string, string]>): Entries =>
    new Map([...texts].map(([job, text]) => [job, { value: '', load: '', fill: '', [columnOf(job)]: text }]));
  const planDay = (): void => ask('day', readings, { fromLogs: (aim === 'average' && valid.logs !== undefined) || undefined });

  function paste(job: string, event: ClipboardEvent): void {
    const text = event.clipboardData.getData('text/plain');
    if (!/[\t\n]/.test(text)) return;
    event.preventDefault();
    reporting(() => write(typed(pastedReadings(text, jobs, job))));
    commit();
  }

  return (
    <>
      <section className="panel" aria-label="Readings" onBlur={commit}>
        <Group px="md" pt="sm" pb={4} justify="space-between">
          <Title order={2}>Readings for {formatDay(isoDate(day))}</Title>
          <Text size="sm" c="dimmed" role="status">
            {faults.size > 0
              ? 'Mend the readings marked in red.'
              : unread > 0
                ? `Import, paste or type what the sensors show: ${unread} to go.`
                : `${formatCount(jobs.length, 'reading is', 'readings are')} in, and kept in the log.`}
          </Text>
        </Group>
        <div className={classes.fields}>
          {jobs.map((job) => {
            const [column, fault] = [columnOf(job), faults.get(job)];
            return (
              <TextInput
                key={job}
                size="xs"
                label={job}
                aria-label={`Reading for ${job}`}
                placeholder="not read"
                inputMode="decimal"
                rightSection={UNITS[column] && <Text size="xs">{UNITS[column]}</Text>}
                rightSectionPointerEvents="none"
                value={(entries.get(job)?.[column] ?? '').replace(column === 'fill' ? /%$/ : /$^/, '')}
                error={fault && `${fault.problem} ${fault.remedy}`}
                onChange={(event) => write(typed([[job, event.target.value]]))}
                onPaste={(event) => paste(job, event)}
              />
            );
          })}
        </div>
        <Group px="md" py="xs" justify="space-between">
          <div>
            {valid.logs && <OptionSelect label="Plan for" data={AIMS} value={aim} onChange={(event) => setAim(event.target.value)} />}
          </div>
          <Group gap="xs">
            <ImportReadings
              onFile={(file) => void readingsInFile(file, valid).then((found) => log(entriesOf(found, valid)), showFailure)}
            />
            <RunButton topic="day" label="Plan the day" disabled={faults.size > 0} onStart={planDay} />
          </Group>
        </Group>
      </section>
      <DayPlan shown={shown} readings={readings} onReplan={planDay}>
        {shown.answer &&
          expectedWords(shown.answer).map((said) => (
            <Text key={said} size="sm" fw={600}>
              {said}
            </Text>
          ))}
      </DayPlan>
    </>
  );
}
