import { Group, Table, Title } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { formatList } from '../../model/format.ts';
import type { Gap } from '../../model/staffing/types.ts';
import { absentNames, formatHours } from '../../model/staffing/words.ts';
import classes from './staffing.module.css';

export function GapsPanel({ gaps, children }: { gaps: readonly Gap[]; children: ReactNode }): ReactElement {
  return (
    <section className="panel" aria-label="Where cover breaks">
      <Group px="md" pt="sm" pb={4} justify="space-between">
        <Title order={2}>Where cover breaks</Title>
        {children}
      </Group>
      <Table fz="sm" verticalSpacing={3} horizontalSpacing="md" mb={6}>
        <Table.Thead>
          <Table.Tr>
            {['Skill', 'Day', 'Absent'].map((heading) => (
              <Table.Th key={heading}>{heading}</Table.Th>
            ))}
            {['Hours needed', 'Of which overruns', 'Available', 'Short'].map((heading) => (
              <Table.Th key={heading} className={classes.figure}>
                {heading}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {gaps.map(({ skills, days, absent, needed, overrun, available }, at) => (
            <Table.Tr key={at}>
              <Table.Td fw={600}>{formatList(skills)}</Table.Td>
              <Table.Td>{formatList(days)}</Table.Td>
              <Table.Td>{absentNames(absent) || 'Nobody'}</Table.Td>
              {[needed, overrun, available].map((minutes, column) => (
                <Table.Td key={column} className={classes.figure}>
                  {formatHours(minutes)}
                </Table.Td>
              ))}
              <Table.Td className={classes.figure} fw={650} c="var(--fault)">
                {formatHours(needed - available)}
              </Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </section>
  );
}
