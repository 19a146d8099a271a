import { Button, Group, Stack, Table, Text, Title } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Answer } from '../../model/answer.ts';
import { formatCount, formatList, formatNumber, formatRoughMoney } from '../../model/format.ts';
import type { Learning } from '../../model/logs/learning.ts';
import { basisWords, gainWords, hoursWords, outcomeTable, paybackWords } from '../../model/logs/words.ts';
import type { Project } from '../../model/project.ts';
import { worstDayWords } from '../../model/sensing-words.ts';
import type { Sensing } from '../../model/sensing.ts';
import results from '../results/results.module.css';
import { Panel } from '../sensors/Panel.tsx';
import { jobsRead } from '../sensors/readings.ts';
import { SensorMap } from '../sensors/SensorMap.tsx';
import { useWords } from '../state/nouns.ts';
import { GainCurve } from './GainCurve.tsx';
import classes from './logs.module.css';

interface Props {
  readonly answer: Answer;
  readonly sensing: Sensing;
  readonly project: Project | undefined;
  readonly running: boolean;
  readonly onFit: () => void;
}

const NO_PRICES = 'Give the sensor options a price to see the time to pay back.';

function AverageDay({ learning }: { learning: Learning }): ReactElement {
  const words = useWords();
  const table = outcomeTable(learning);
  return (
    <Panel title={table.title} note={words(basisWords(learning))} table={table}>
      <Table fz="sm" verticalSpacing={3} horizontalSpacing="md" mb={6}>
        <Table.Thead>
          <Table.Tr>
            <Table.Td />
            <Table.Th ta="right">Blind</Table.Th>
            <Table.Th ta="right">With sensors</Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {table.rows.slice(1).map(([label, ...figures]) => (
            <Table.Tr key={label}>
              <Table.Td>{words(String(label))}</Table.Td>
              {figures.map((figure, at) => (
                <Table.Td key={at} ta="right">
                  {Number(figure).toLocaleString('en', { maximumFractionDigits: 1 })}
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Panel>
  );
}

function Worth({ answer, running }: Pick<Props, 'answer' | 'running'>): ReactElement {
  const { learning, currency } = answer;
  const sentences = learning
    ? [
        gainWords(learning, currency),
        hoursWords(learning),
        learning.payback ? paybackWords(learning.payback, currency) : answer.sensors.length > 0 && NO_PRICES,
      ]
    : [running ? 'Planning the logged days…' : 'The gain is not known.'];
  return (
    <Stack component="section" aria-label="What they bring" className="panel" px="md" py="sm" gap={6}>
      <div>
        <Text fz={13} c="dimmed">
          An average day brings
        </Text>
        <Text fz={30} fw={700} lh={1.15} c="var(--accent)" data-testid="expected">
          {learning ? formatRoughMoney(learning.sensed.value, currency) : '–'}
        </Text>
      </div>
      {sentences
        .filter((said) => typeof said === 'string')
        .map((sentence) => (
          <Text key={sentence} fz={13} lh={1.4}>
            {sentence}
          </Text>
        ))}
      <Text size="xs" c="dimmed">
        {worstDayWords(answer)}
      </Text>
    </Stack>
  );
}

/** The sensors that the log speaks for, and what they brought on days that the choice had not seen. */
export function LearntChoice({ answer, sensing, project, running, onFit }: Props): ReactElement {
  const { learning, currency } = answer;
  const { chosen, budget } = sensing;
  const fitted = new Set(project?.sensors.filter(({ bought }) => bought).map(({ name }) => name));
  const further = chosen.filter(({ name }) => !fitted.has(name));
  const read = jobsRead(sensing);
  const mapped = project?.jobs.some(({ name, site }) => site !== undefined && project.sites[site].position && read.includes(name));
  const deployed =
    further.length > 0
      ? `Deploy ${formatCount(chosen.length, 'sensor')}`
      : `${formatCount(chosen.length, 'sensor is', 'sensors are')} fitted`;
  const none = running ? 'Looking for sensors that pay…' : 'Deploy no sensors';
  return (
    <>
      <div className={results.result}>
        <Stack gap={12}>
          <section className="panel" aria-label="Sensors to deploy">
            <Group px="md" pt="sm" justify="space-between" mih={42}>
              <Title order={2}>{chosen.length > 0 ? deployed : none}</Title>
              <Group gap="sm">
                <Text size="sm" c="dimmed">
                  {further.length > 0 && further.length < chosen.length && `${formatNumber(chosen.length - further.length)} fitted · `}
                  {formatNumber(further.reduce((spent, { cost }) => spent + cost, 0))} of a budget of {formatNumber(budget)}
                </Text>
                {further.length > 0 && (
                  <Button size="xs" variant="default" disabled={running || !project} onClick={onFit}>
                    Mark as fitted
                  </Button>
                )}
              </Group>
            </Group>
            <ul className={classes.chosen} tabIndex={0} aria-label="The best first">
              {chosen.map(({ name, jobs }) => (
                <li key={name} title={`Reads ${formatList(jobs.map((job) => job.name))}`}>
                  {name}
                  {fitted.has(name) && ' ✓'}
                </li>
              ))}
            </ul>
          </section>
          {learning && <AverageDay learning={learning} />}
        </Stack>
        <Worth answer={answer} running={running} />
      </div>
      <div className={classes.pair}>
        {learning && learning.curve.length > 1 && <GainCurve learning={learning} budget={budget} currency={currency} />}
        {project && mapped && <SensorMap project={project} plan={answer.plans[0]} read={read} />}
      </div>
    </>
  );
}
