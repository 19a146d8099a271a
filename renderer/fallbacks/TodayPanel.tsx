import { type ComboboxItem, Group, MultiSelect, NativeSelect, Text, TextInput, Title } from '@mantine/core';
import { type ReactElement, useEffect, useEffectEvent, useState } from 'react';
import type { Answer } from '../../model/answer.ts';
import type { Fallbacks, Occasion, TodayOptions } from '../../model/fallbacks/types.ts';
import { todayWords } from '../../model/fallbacks/words.ts';
import { InputError } from '../../model/faults.ts';
import type { Project } from '../../model/project.ts';
import { withSpokenDays } from '../results/on-screen.ts';
import { messageOf } from '../state/actions.ts';
import { call } from '../state/bridge.ts';
import classes from './fallbacks.module.css';

const TYPING_PAUSE_MS = 200;
const MOST_OFFERED = 100;

interface Props {
  readonly id: number;
  readonly project: Project;
  readonly answer: Answer;
  readonly fallbacks: Fallbacks;
  readonly onPlan: (plan: number | null, today: TodayOptions) => void;
}

interface Reply {
  readonly to: TodayOptions;
  readonly occasion?: Occasion;
  readonly fault?: string;
}

function faultOf(error: unknown, { values }: TodayOptions): string {
  const fault = error instanceof InputError ? error.faults.at(0) : undefined;
  const job = fault?.index === undefined ? undefined : values?.rows.at(fault.index)?.[0];
  return fault && job !== undefined ? `${job}: ${fault.problem} ${fault.remedy}` : messageOf(error);
}

/** She says what today is like, and is told which plan to use. */
export function TodayPanel({ id, project: { workers, jobs, scenarios, settings }, answer, fallbacks, onPlan }: Props): ReactElement {
  const [today, setToday] = useState<TodayOptions>({});
  const [reply, setReply] = useState<Reply>();
  const { scenario, absent = [], long = [], values } = today;
  const typed = new Map(values?.rows.map(([job, text]) => [job, text]));
  const isUsual = scenario === undefined && absent.length + long.length + typed.size === 0;
  const setValues = (rows: string[][]): void =>
    setToday({ ...today, values: rows.length > 0 ? { columns: ['job', 'value'], rows } : undefined });
  const lowestOf = (name: string): string =>
    String(jobs.find((job) => job.name === name)?.minValue).replace('.', settings.decimalMark === 'comma' ? ',' : '.');
  const receive = useEffectEvent((received: Reply): void => {
    if (received.to !== today) return;
    setReply(received);
    onPlan(received.occasion?.use ?? null, today);
  });
  useEffect(() => {
    const timer = setTimeout(() => {
      if (isUsual) return receive({ to: today });
      call('whichPlan', { id, today }).then(
        (occasion) => receive({ to: today, occasion }),
        (error: unknown) => receive({ to: today, fault: faultOf(error, today) }),
      );
    }, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [id, today, isUsual]);

  const { occasion, fault } = isUsual
    ? { occasion: fallbacks.days[0], fault: undefined }
    : reply?.to === today
      ? reply
      : { occasion: undefined, fault: undefined };
  const names = (among: readonly { name: string }[]): ComboboxItem[] =>
    among.map(({ name }) => ({ value: name, label: withSpokenDays(name) }));
  const picker = { size: 'xs', searchable: true, limit: MOST_OFFERED, nothingFoundMessage: 'No such name' } as const;
  const schedules = !fallbacks.orders;
  return (
    <section className={`panel ${classes.today}`} aria-label="Today">
      <Group justify="space-between" wrap="nowrap" align="baseline">
        <Title order={2} flex="none">
          Today is like this: which plan?
        </Title>
        <Text
          role="status"
          size="sm"
          fw={650}
          ta="right"
          c={fault !== undefined || occasion?.use === null ? 'var(--fault)' : 'var(--accent)'}
        >
          {fault ?? (occasion ? todayWords(answer, fallbacks, occasion) : 'Working it out…')}
        </Text>
      </Group>
      <div className={classes.fields}>
        {schedules && scenarios.length > 0 && (
          <NativeSelect
            size="xs"
            label="Scenario"
            data={[{ value: '', label: 'None' }, ...names(scenarios)]}
            value={scenario ?? ''}
            onChange={(event) => setToday({ ...today, scenario: event.target.value || undefined })}
          />
        )}
        {schedules && (
          <MultiSelect
            {...picker}
            label="Absent"
            data={names(workers)}
            value={[...absent]}
            onChange={(next) => setToday({ ...today, absent: next })}
          />
        )}
        <MultiSelect
          {...picker}
          label="Running long"
          data={names(jobs.filter((job) => job.maxDuration > job.duration))}
          value={[...long]}
          onChange={(next) => setToday({ ...today, long: next })}
        />
        {schedules && (
          <MultiSelect
            {...picker}
            label="Changed in value"
            data={names(jobs)}
            value={[...typed.keys()]}
            onChange={(next) => setValues(next.map((job) => [job, typed.get(job) ?? lowestOf(job)]))}
          />
        )}
        {[...typed].map(([job, text]) => (
          <TextInput
            key={job}
            size="xs"
            label={`${withSpokenDays(job)} is worth`}
            value={text}
            onChange={(event) => setValues([...new Map(typed).set(job, event.target.value)])}
          />
        ))}
      </div>
    </section>
  );
}
