import { Button, Group, Table, Text, Title, VisuallyHidden } from '@mantine/core';
import { type ReactElement, type UIEvent, useMemo, useState } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import type { Answer } from '../../model/answer.ts';
import { formatCount } from '../../model/format.ts';
import type { KeptPlan } from '../../model/stored.ts';
import { reword } from '../state/nouns.ts';
import { Lanes } from '../timeline/Lanes.tsx';
import { Legend } from '../timeline/Legend.tsx';
import { rowsIn } from '../timeline/periods.ts';
import { Toolbar } from '../timeline/Toolbar.tsx';
import { useView } from '../timeline/view.ts';
import classes from './compare.module.css';
import { type Difference, differencesOf, figuresOf } from './differences.ts';
import { Standing } from './PlanList.tsx';
import { titleOf } from './titles.ts';

const PAGE = 50;

interface Props {
  readonly project: OpenProject;
  readonly plans: readonly KeptPlan[];
  readonly answers: readonly [Answer, Answer];
}

function scrollTogether({ currentTarget, target }: UIEvent): void {
  const { scrollLeft, scrollTop } = target as HTMLElement;
  for (const lanes of currentTarget.querySelectorAll('[data-lanes]')) if (lanes !== target) lanes.scrollTo(scrollLeft, scrollTop);
}

function Differences({ differences, titles }: { differences: readonly Difference[]; titles: readonly string[] }): ReactElement {
  const [most, setMost] = useState(PAGE);
  if (differences.length === 0)
    return (
      <Text className="panel" p="md" size="sm">
        {reword('Both plans give every job to the same worker at the same time.')}
      </Text>
    );
  return (
    <section className="panel" aria-label="Differences">
      <Title order={2} px="md" pt="sm">
        {reword(formatCount(differences.length, 'job differs', 'jobs differ'))}
      </Title>
      <Table horizontalSpacing="md" verticalSpacing={4} layout="fixed">
        <Table.Thead>
          <Table.Tr>
            <Table.Th>{reword('Job')}</Table.Th>
            {titles.map((title, at) => (
              <Table.Th key={at}>{title}</Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {differences.slice(0, most).map(({ job, places }) => (
            <Table.Tr key={job}>
              {[job, ...places].map((text, at) => (
                <Table.Td key={at}>{text}</Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      {differences.length > most && (
        <Button m="sm" variant="default" size="xs" onClick={() => setMost(most + 10 * PAGE)}>
          Show more
        </Button>
      )}
    </section>
  );
}

/** Two plans side by side: their figures, their timelines on one axis, and the jobs that differ. */
export function Comparison({ project, plans, answers }: Props): ReactElement {
  const shifts = useMemo(() => answers.flatMap((answer) => answer.plans[0].shifts), [answers]);
  const view = useView(shifts);
  const differences = useMemo(() => differencesOf(answers[0].plans[0], answers[1].plans[0]), [answers]);
  const differing = useMemo(() => new Set(differences.filter(({ onlyTime }) => !onlyTime).map(({ job }) => job)), [differences]);
  const titles = plans.map(titleOf);
  const { period } = view;
  return (
    <>
      <div className="panel">
        <Table horizontalSpacing="md" verticalSpacing={3} layout="fixed" aria-label="Figures">
          <Table.Thead>
            <Table.Tr>
              <Table.Th>
                <VisuallyHidden>Figure</VisuallyHidden>
              </Table.Th>
              {[...titles, 'Difference'].map((title, at) => (
                <Table.Th key={at} ta="right">
                  {title}
                </Table.Th>
              ))}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {figuresOf(answers).map(({ label, values, change }, row) => (
              <Table.Tr key={label} fw={row === 0 ? 650 : undefined}>
                <Table.Th scope="row" fw="inherit">
                  {label}
                </Table.Th>
                {[...values, change || '–'].map((text, at) => (
                  <Table.Td key={at} ta="right">
                    {text}
                  </Table.Td>
                ))}
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </div>
      {period && (
        <div className="panel">
          <Toolbar view={view} timeZone={answers[0].timeZone} />
          <div className={classes.pair} onScrollCapture={scrollTogether}>
            {answers.map((answer, at) => (
              <section key={plans[at].id} aria-label={`${at === 0 ? 'First' : 'Second'} plan: ${titles[at]}`}>
                <Group gap="xs" px="sm" py={6} wrap="nowrap">
                  <Text size="sm" fw={650} truncate>
                    {titles[at]}
                  </Text>
                  <Standing plan={plans[at]} project={project} />
                </Group>
                <Lanes
                  answer={answer}
                  rows={rowsIn(answer.plans[0].shifts, period)}
                  view={view}
                  broken={answer.plans[0].broken}
                  differing={differing}
                />
              </section>
            ))}
          </div>
          <Group px="sm" py={8}>
            <Legend shifts={shifts} comparing />
          </Group>
        </div>
      )}
      <Differences differences={differences} titles={titles} />
    </>
  );
}
