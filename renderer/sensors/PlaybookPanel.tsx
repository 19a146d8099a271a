import { Badge, Button, Table, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Answer } from '../../model/answer.ts';
import { formatList } from '../../model/format.ts';
import { playbookEntries, playbookTable } from '../../model/sensing-words.ts';
import type { Playbook } from '../../model/sensing.ts';
import { reword } from '../state/nouns.ts';
import { Panel } from './Panel.tsx';
import classes from './sensors.module.css';

const NOTE = 'The clear cases, with the other readings as usual. For any other day, enter the readings above.';

/** `today` is the plan that the readings call for, once all are in. */
export function PlaybookPanel({
  answer,
  playbook,
  today,
  onUse,
}: {
  answer: Answer;
  playbook: Playbook;
  today: number | undefined;
  /** Absent where the answer is out of date. */
  onUse: ((plan: number) => void) | undefined;
}): ReactElement {
  const listed = (jobs: readonly string[]): ReactElement => (
    <Text size="sm" title={jobs.join(', ')}>
      {formatList(jobs) || '–'}
    </Text>
  );
  return (
    <Panel title="Playbook" note={NOTE} table={playbookTable(answer, playbook)}>
      <Table fz="sm" verticalSpacing={6} horizontalSpacing="md" my={6} layout="fixed">
        <Table.Thead>
          <Table.Tr>
            <Table.Th w={150}>Use</Table.Th>
            <Table.Th>When</Table.Th>
            <Table.Th>{reword('Besides the common jobs, it does')}</Table.Th>
            <Table.Th>It skips</Table.Th>
            <Table.Td w={140} />
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {playbookEntries(answer, playbook).map(({ name, when, does, skips }, plan) => (
            <Table.Tr key={name} className={plan === today ? classes.today : undefined}>
              <Table.Th scope="row">
                {name}{' '}
                {plan === today && (
                  <Badge size="sm" ml={4}>
                    Today
                  </Badge>
                )}
              </Table.Th>
              <Table.Td>{when}</Table.Td>
              <Table.Td>{listed(does)}</Table.Td>
              <Table.Td>{listed(skips)}</Table.Td>
              <Table.Td>
                <Button size="compact-xs" variant={plan === today ? 'filled' : 'default'} disabled={!onUse} onClick={() => onUse?.(plan)}>
                  Use as my plan
                </Button>
              </Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Panel>
  );
}
