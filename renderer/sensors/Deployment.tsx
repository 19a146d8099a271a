import { Group, Text, Title } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import type { Answer } from '../../model/answer.ts';
import type { Sensing } from '../../model/sensing.ts';
import { formatCount, formatMoney, formatNumber } from '../../model/format.ts';
import { ExportMenu } from '../results/ExportMenu.tsx';
import { Guarantee } from '../results/Guarantee.tsx';
import { PlanResult } from '../results/PlanResult.tsx';
import classes from '../results/results.module.css';
import { RunButton } from '../results/RunControls.tsx';
import { RunStatus } from '../results/RunStatus.tsx';
import { useShown } from '../results/shown.ts';
import { Note } from '../shell/Note.tsx';
import { ask } from '../state/actions.ts';
import { findingsOf } from '../state/findings.ts';
import { readingFaults, readingsSheet, typedIn } from './readings.ts';
import { SensorTable } from './SensorTable.tsx';

/** The chosen sensors, a place to type what they show, and the day's plan from that. */
export function Deployment({ project, answer, sensing, running }: { project: OpenProject; answer: Answer; sensing: Sensing; running: boolean }): ReactElement {
  const day = useShown(project, 'day');
  const [typed, setTyped] = useState(() => typedIn(project.answers.day?.readings));
  const { chosen, blind, budget } = sensing;
  const valid = findingsOf(project.sheets).project;
  const readings = readingsSheet(sensing, typed);
  const faults = readingFaults(readings, valid);
  const planDay = (): void => ask('day', readings);
  const unread = readings.rows.filter(([, text]) => text.trim() === '').length;
  const retyped = day.stored && JSON.stringify([...typedIn(day.stored.readings)]) !== JSON.stringify(readings.rows);
  const money = (amount: number): string => formatMoney(amount, answer.currency);

  return (
    <>
      <div className={classes.result}>
        <section className="panel" aria-label="Sensors to deploy">
          <Group p="md" pb="xs" justify="space-between">
            <Title order={2}>{chosen.length > 0 ? `Deploy ${formatCount(chosen.length, 'sensor')}` : running ? 'Looking for sensors that pay…' : 'Deploy no sensors'}</Title>
            <Text size="sm" c="dimmed">{formatNumber(chosen.reduce((spent, { cost }) => spent + cost, 0))} of a budget of {formatNumber(budget)}</Text>
          </Group>
          {chosen.length === 0 && <Text px="md" pb="md" size="sm" c="dimmed">{running ? 'None raises the guarantee so far.' : 'None was found within this budget that raises the guarantee. A larger budget may.'}</Text>}
          {chosen.length > 0 && (
            <>
              <SensorTable chosen={chosen} currency={answer.currency} typed={typed} faults={faults} disabled={running} onType={(job, text) => setTyped(new Map([...typed, [job, text]]))} />
              <Group p="md" justify="space-between" wrap="nowrap">
                <Text size="sm" c="dimmed">{unread === 0 ? 'All readings are in.' : `Type what the sensors show. The guarantee needs every reading: ${unread} to go.`}</Text>
                <Group flex="none"><RunButton topic="day" label="Plan the day" disabled={!valid || faults.size > 0} onStart={planDay} /></Group>
              </Group>
            </>
          )}
        </section>
        <Guarantee answer={answer} running={running}>
          {chosen.length > 0 && <Text size="sm">Without sensors it is {money(blind)}, so together they add <b>{money((answer.value ?? blind) - blind)}</b>.</Text>}
        </Guarantee>
      </div>
      {!running && chosen.length > 0 && (day.running || day.answer) && (
        <section aria-label="The day’s plan" style={{ display: 'grid', gap: 12 }}>
          <Group justify="space-between" mt="xs"><Title order={2} fz="lg">The day’s plan</Title><ExportMenu stored={day.stored} label="Export the day" /></Group>
          {retyped && <Note tone="caution">This plan was made from other readings than those above. Press Plan the day.</Note>}
          <RunStatus shown={day} />
          <PlanResult shown={day} onReplan={planDay} />
        </section>
      )}
    </>
  );
}
