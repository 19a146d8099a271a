import { Table, Text, Title } from '@mantine/core';
import type { ReactElement } from 'react';
import { callsOf, changeSentences, mendNotes } from '../../model/today/calls.ts';
import { formatCount, formatMoney } from '../../model/format.ts';
import type { Replanning } from '../../model/outlook.ts';
import results from '../results/results.module.css';
import { reword } from '../state/nouns.ts';
import { CallList } from '../today/CallList.tsx';
import classes from './scenarios.module.css';

/** What changes for each worker and, beside it, what each further move would gain. */
export function Changes({ replanning, currency }: { replanning: Replanning; currency: string }): ReactElement {
  const { moves, changes, curve } = replanning;
  const clients = callsOf(replanning).filter(({ role }) => role === 'client');
  function gain(at: number): string {
    const { value, missing } = curve[at];
    if (missing > 0) return reword(`${formatCount(missing, 'required job')} out`);
    const step = at > 0 && curve[at - 1].missing === 0 ? value - curve[at - 1].value : undefined;
    if (step !== undefined && step < 0.005) return 'no more';
    return `${formatMoney(value, currency)}${step === undefined ? '' : ` (+${formatMoney(step, currency)})`}`;
  }
  return (
    <div className={results.result} style={{ alignItems: 'stretch' }}>
      <section className={`panel ${classes.scrolling}`} aria-label="What changes" tabIndex={0}>
        <Title order={2} px="md" pt="sm" pb={4}>
          {changes.length === 0 ? 'Nothing needs to change' : `What changes: ${formatCount(moves, 'move')}`}
        </Title>
        {mendNotes(replanning).map((note) => (
          <Text key={note} size="sm" px="md">
            {reword(note)}
          </Text>
        ))}
        <Table fz="sm" verticalSpacing={4} horizontalSpacing="md">
          <Table.Tbody>
            {changes.map((change) => (
              <Table.Tr key={change.worker}>
                <Table.Th scope="row" w={140}>
                  {change.worker}
                </Table.Th>
                <Table.Td>{reword(changeSentences(change).join(' '))}</Table.Td>
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </section>
      {curve.length === 0 && clients.length > 0 && (
        <section className={`panel ${classes.scrolling}`} style={{ padding: '12px 16px' }} aria-label="Clients" tabIndex={0}>
          <CallList calls={clients} title="Clients to ring" />
        </section>
      )}
      <section className={`panel ${classes.scrolling}`} aria-label="What moves gain" tabIndex={0} hidden={curve.length === 0}>
        <Title order={2} px="md" pt="sm">
          What moves gain
        </Title>
        <Text size="xs" c="dimmed" px="md">
          The best guarantee found with up to:
        </Text>
        <Table fz="xs" verticalSpacing={2} horizontalSpacing="md" withRowBorders={false} mb="xs">
          <Table.Tbody>
            {curve.map((point, at) => (
              <Table.Tr key={point.moves}>
                <Table.Td style={{ whiteSpace: 'nowrap' }}>{formatCount(point.moves, 'move')}</Table.Td>
                <Table.Td className={classes.figure}>{gain(at)}</Table.Td>
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </section>
    </div>
  );
}
