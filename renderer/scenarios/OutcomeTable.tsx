import { Table, Text, UnstyledButton } from '@mantine/core';
import { IconPlayerPlay, IconPlayerPlayFilled } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { cancellations } from '../../model/explain-outlook.ts';
import { formatMoney, formatNumber } from '../../model/format.ts';
import type { Outlook } from '../../model/outlook.ts';
import classes from './scenarios.module.css';

interface Props {
  readonly outlook: Outlook;
  readonly currency: string;
  readonly playing: string | undefined;
  readonly onPlay: (name: string | undefined) => void;
}

export function OutcomeTable({ outlook: { goal, outcomes }, currency, playing, onPlay }: Props): ReactElement {
  const figure = (text: string): ReactElement => <Table.Td className={classes.figure}>{text}</Table.Td>;
  return (
    <section className={`panel ${classes.scrolling}`} aria-label="Scenario by scenario">
      <Table fz="sm" verticalSpacing={4} horizontalSpacing="md" stickyHeader highlightOnHover>
        <Table.Thead>
          <Table.Tr>
            <Table.Th miw={170}>
              Scenario{' '}
              <Text span size="xs" c="dimmed">
                click to play it
              </Text>
            </Table.Th>
            {['Chance', 'This plan', 'Ordinary plan', ...(goal === 'regret' ? ['With hindsight'] : [])].map((heading) => (
              <Table.Th key={heading} className={classes.figure}>
                {heading}
              </Table.Th>
            ))}
            <Table.Th w="42%">Who cancels what</Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {outcomes.map((outcome) => {
            const { name, probability, value, ordinary, hindsight } = outcome;
            const Icon = name === playing ? IconPlayerPlayFilled : IconPlayerPlay;
            return (
              <Table.Tr
                key={name}
                className={classes.outcome}
                data-playing={name === playing || undefined}
                onClick={() => onPlay(name === playing ? undefined : name)}
              >
                <Table.Td>
                  <UnstyledButton className={classes.play} aria-pressed={name === playing}>
                    <Icon size={14} style={{ flex: 'none' }} />
                    {name}
                  </UnstyledButton>
                </Table.Td>
                {figure(probability === null ? '–' : `${formatNumber(100 * probability)}%`)}
                {figure(formatMoney(value, currency))}
                {figure(formatMoney(ordinary, currency))}
                {hindsight !== undefined && figure(formatMoney(hindsight, currency))}
                <Table.Td>
                  <Text inherit lineClamp={1} title={cancellations(outcome, Infinity)}>
                    {cancellations(outcome, 4) || 'Nobody'}
                  </Text>
                </Table.Td>
              </Table.Tr>
            );
          })}
        </Table.Tbody>
      </Table>
    </section>
  );
}
