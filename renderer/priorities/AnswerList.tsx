import { Button, Table, Text, VisuallyHidden } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Priorities } from '../../model/priorities/types.ts';
import { choiceWords } from '../../model/priorities/words.ts';
import type { Revising } from './revising.ts';

interface Props {
  readonly priorities: Priorities;
  readonly currency: string;
  readonly revising: Revising;
}

export function AnswerList({ priorities, currency, revising: { locked, revise } }: Props): ReactElement {
  const { choices } = priorities;
  if (choices.length === 0)
    return (
      <Text className="panel" p="md" size="sm" c="dimmed">
        Your answers will be listed here. You can take any of them back.
      </Text>
    );
  return (
    <div className="panel">
      <Table fz="sm" horizontalSpacing="md" verticalSpacing={6} aria-label="Your answers">
        <Table.Thead>
          <Table.Tr>
            <Table.Th>You chose</Table.Th>
            <Table.Th>Which says that</Table.Th>
            <Table.Td ta="right">
              <Button size="compact-xs" variant="default" disabled={locked} onClick={() => revise({ forget: true })}>
                Take back all
              </Button>
            </Table.Td>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {choices
            .map((choice) => choiceWords(choice, priorities, currency))
            .map(({ verdict, trade }, at) => (
              <Table.Tr key={at}>
                <Table.Th scope="row" fw={400} className="unbroken">
                  {at + 1}. {verdict}
                </Table.Th>
                <Table.Td>{trade}</Table.Td>
                <Table.Td ta="right">
                  <Button size="compact-xs" variant="default" disabled={locked} onClick={() => revise({ withdraw: at })}>
                    Take back<VisuallyHidden> answer {at + 1}</VisuallyHidden>
                  </Button>
                </Table.Td>
              </Table.Tr>
            ))}
        </Table.Tbody>
      </Table>
    </div>
  );
}
