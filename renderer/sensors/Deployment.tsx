import { Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import type { Answer } from '../../model/answer.ts';
import { formatMoney } from '../../model/format.ts';
import { planFor } from '../../model/playbook.ts';
import { noiseWords, ON_AVERAGE, playbookIn } from '../../model/sensing-words.ts';
import type { Sensing } from '../../model/sensing.ts';
import { Guarantee } from '../results/Guarantee.tsx';
import results from '../results/results.module.css';
import { RunButton } from '../results/RunControls.tsx';
import { useShown } from '../results/shown.ts';
import { ask } from '../state/actions.ts';
import { findingsOf } from '../state/findings.ts';
import { changePlans } from '../state/plans.ts';
import { update } from '../state/store.ts';
import { BudgetCurve } from './BudgetCurve.tsx';
import { DayPlan } from './DayPlan.tsx';
import { PlaybookPanel } from './PlaybookPanel.tsx';
import { checkedReadings, jobsRead, readingsSheet } from './readings.ts';
import { ReadingsPanel } from './ReadingsPanel.tsx';
import { SensorMap } from './SensorMap.tsx';
import classes from './sensors.module.css';
import { useReadings } from './useReadings.ts';

const adopt = (id: number, plan: number): void => changePlans('adoptPlan', { id, plan }, () => update({ screen: 'plan' }));

/** The chosen sensors and what they are worth, their readings, and the day's plan from those. */
export function Deployment({
  project,
  answer,
  sensing,
  running,
}: {
  project: OpenProject;
  answer: Answer;
  sensing: Sensing;
  running: boolean;
}): ReactElement {
  const { stored, outOfDate } = useShown(project, 'sensors');
  const day = useShown(project, 'day');
  const { typed, type, enter } = useReadings(project);
  const { chosen, blind, curve, average } = sensing;
  const valid = findingsOf(project.sheets).project;
  const read = jobsRead(sensing);
  const mapped = valid?.jobs.some(({ name, site }) => site !== undefined && valid.sites[site].position && read.includes(name));
  const readings = readingsSheet(read, typed);
  const { values, faults } = checkedReadings(readings, valid);
  const playbook = running ? undefined : playbookIn(answer);
  const today = playbook?.jobs.every(({ name }) => values.has(name))
    ? planFor(
        playbook,
        playbook.jobs.map(({ name }) => values.get(name) as number),
      )
    : undefined;
  const money = (amount: number): string => formatMoney(amount, answer.currency);

  const planDay = (): void => ask('day', readings);

  return (
    <>
      <div className={results.result}>
        <ReadingsPanel
          answer={answer}
          sensing={sensing}
          project={valid}
          running={running}
          typed={typed}
          faults={faults}
          today={today}
          onType={type}
          onEnter={enter}
        >
          <RunButton topic="day" label={playbook ? 'Plan afresh' : 'Plan the day'} disabled={!valid || faults.size > 0} onStart={planDay} />
        </ReadingsPanel>
        <Guarantee answer={answer} running={running}>
          {average && (
            <Text fz={13} lh={1.4} fw={600}>
              {ON_AVERAGE}
            </Text>
          )}
          {chosen.length > 0 && !running && (
            <Text fz={13} lh={1.4}>
              Without sensors it is {money(blind)}, so together they add <b>{money((answer.value ?? blind) - blind)}</b>.{' '}
              {noiseWords(answer)}
            </Text>
          )}
        </Guarantee>
      </div>
      {playbook && (
        <PlaybookPanel
          answer={answer}
          playbook={playbook}
          today={today}
          onUse={stored && !outOfDate ? (plan) => adopt(stored.id, plan) : undefined}
        />
      )}
      {(mapped === true || (curve && curve.length > 1)) && (
        <div className={classes.pictures}>
          {curve && curve.length > 1 && <BudgetCurve sensing={sensing} curve={curve} currency={answer.currency} />}
          {valid && mapped && <SensorMap project={valid} plan={answer.plans[0]} read={read} />}
        </div>
      )}
      {!running && chosen.length > 0 && <DayPlan shown={day} readings={readings} onReplan={planDay} />}
    </>
  );
}
