import { Anchor, Badge, Table, Title } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Answer } from '../../model/answer.ts';
import type { Fallbacks } from '../../model/fallbacks/types.ts';
import { amountWords, planWords, speaksOfCost } from '../../model/fallbacks/words.ts';
import { withSpokenDays } from '../results/on-screen.ts';
import classes from './fallbacks.module.css';

interface Props {
  readonly answer: Answer;
  readonly fallbacks: Fallbacks;
  /** Where not every plan is in view. */
  readonly onShow?: (plan: number) => void;
}

export function WhichWhen({ answer, fallbacks, onShow }: Props): ReactElement {
  return (
    <section className={`panel ${classes.days}`} aria-label="Which plan when">
      <Title order={2} px="md" pt="sm">
        Which plan when
      </Title>
      <div tabIndex={0}>
        <Table fz={13} verticalSpacing={3} horizontalSpacing="md" stickyHeader>
          <Table.Thead>
            <Table.Tr>
              <Table.Th>The day</Table.Th>
              <Table.Th>Use</Table.Th>
              <Table.Th ta="right">{speaksOfCost(answer) ? 'Cost' : 'Worth'}</Table.Th>
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {fallbacks.days.map((day) => {
              const { name, use, worths, worst } = day;
              const words = planWords(fallbacks, day);
              return (
                <Table.Tr key={name}>
                  <Table.Td>
                    {withSpokenDays(name)}{' '}
                    {worst && use !== null && (
                      <Badge size="xs" variant="default" tt="none">
                        Worst day
                      </Badge>
                    )}
                  </Table.Td>
                  <Table.Td className="unbroken" fw={650} c={use === null ? 'var(--fault)' : undefined}>
                    {onShow && use !== null ? (
                      <Anchor component="button" inherit underline="always" onClick={() => onShow(use)}>
                        {words}
                      </Anchor>
                    ) : (
                      words
                    )}
                  </Table.Td>
                  <Table.Td className="unbroken" ta="right">
                    {use === null ? '–' : amountWords(answer, worths[use] as number)}
                  </Table.Td>
                </Table.Tr>
              );
            })}
          </Table.Tbody>
        </Table>
      </div>
    </section>
  );
}
