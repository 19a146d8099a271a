import { Table, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { formatMoney } from '../../model/format.ts';
import { formatPoints } from '../../model/priorities/choices.ts';
import { formatScore, SCORES } from '../../model/priorities/scores.ts';
import type { Priorities } from '../../model/priorities/types.ts';
import { POINTS_MEANING, scoresInUse } from '../../model/priorities/words.ts';
import { reword } from '../state/nouns.ts';
import classes from './priorities.module.css';

export function PlanTable({ priorities, currency }: { priorities: Priorities; currency: string }): ReactElement {
  const { plans, standings, recommended } = priorities;
  const names = scoresInUse(priorities);
  const headings = [...names.map((score) => SCORES[score].label), 'Guarantee', 'Could lose'];
  return (
    <div className="panel">
      <Table fz="sm" horizontalSpacing="sm" verticalSpacing={4} aria-label="All plans">
        <Table.Thead>
          <Table.Tr>
            <Table.Th>Plan</Table.Th>
            {headings.map((heading) => (
              <Table.Th key={heading} ta="right" className="unbroken">
                {heading}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {plans.map(({ aim, scores, guarantee }, at) => (
            <Table.Tr key={at} className={at + 1 === recommended ? classes.recommended : undefined}>
              <Table.Th scope="row" fw={400}>
                <b>
                  {at + 1}
                  {at + 1 === recommended && ', recommended'}
                </b>{' '}
                <Text span size="xs">
                  {aim}
                </Text>
              </Table.Th>
              {[
                ...names.map((score) => formatScore(score, scores[score], currency)),
                formatMoney(guarantee, currency),
                formatPoints(standings[at].regret),
              ].map((figure, column) => (
                <Table.Td key={column} ta="right" className="unbroken">
                  {figure}
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      <Text size="xs" c="dimmed" px="sm" py="xs">
        {POINTS_MEANING} {names.map((score) => `${SCORES[score].label}: ${reword(SCORES[score].help.toLowerCase())}`).join(' ')}
      </Text>
    </div>
  );
}
