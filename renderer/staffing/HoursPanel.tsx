import { Group, Table, Text, Title } from '@mantine/core';
import { Fragment, type ReactElement } from 'react';
import type { HoursRow, Load } from '../../model/staffing/types.ts';
import { formatHours } from '../../model/staffing/words.ts';
import classes from './staffing.module.css';

const KEYS = [
  [classes.needed, 'Needed'],
  [classes.regular, 'Regular hours'],
  [classes.overtime, 'Overtime'],
];
const DUST = 1e-6;

const reach = ({ needed, regular, overtime }: Load): number => Math.max(needed, regular + overtime);

function LoadCells({ load, scale }: { load: Load; scale: number }): ReactElement {
  const { needed, regular, overtime } = load;
  const width = (minutes: number): { width: string } => ({ width: `${(100 * minutes) / (scale || 1)}%` });
  const short = needed - regular - overtime;
  return (
    <>
      <Table.Td className={classes.figure} title={`${formatHours(regular)} regular hours and ${formatHours(overtime)} of overtime`}>
        {formatHours(needed)}{' '}
        <Text span inherit c="dimmed" fw={400}>
          of {formatHours(regular + overtime)}
        </Text>
      </Table.Td>
      <Table.Td w="19%" px={0}>
        <div className={classes.gauge} aria-hidden>
          <div className={classes.regular} style={width(regular)} />
          <div className={classes.overtime} style={width(overtime)} />
          <div className={classes.needed} data-short={short > DUST || undefined} style={width(needed)} />
        </div>
      </Table.Td>
      <Table.Td className="unbroken" fz="xs" fw={short > DUST ? 650 : 400} c={short > DUST ? 'var(--fault)' : 'dimmed'}>
        {short > DUST ? `${formatHours(short)} short` : needed > regular + DUST && 'overtime'}
      </Table.Td>
    </>
  );
}

/** Each row has its own scale, the same for both of its days. */
export function HoursPanel({ hours, possible }: { hours: readonly HoursRow[]; possible: boolean }): ReactElement {
  return (
    <section className="panel" aria-label="Hours needed and available">
      <Group px="md" pt="sm" justify="space-between">
        <Title order={2}>Hours needed, of those available{possible ? '' : ' with everything bought'}</Title>
        <Group gap="md" aria-hidden>
          {KEYS.map(([look, name]) => (
            <Group key={name} gap={6} fz="xs">
              <span className={`${classes.key} ${look}`} />
              {name}
            </Group>
          ))}
        </Group>
      </Group>
      <Text px="md" size="xs" c="dimmed">
        Someone with several skills counts under each, so also read the row for all work.{' '}
        {possible && 'Hours that are short come from outside.'}
      </Text>
      <Table fz="sm" verticalSpacing={3} horizontalSpacing="md" mb={6}>
        <Table.Thead>
          <Table.Tr>
            <Table.Th>Day</Table.Th>
            <Table.Th>Skill</Table.Th>
            {['A usual day', possible ? 'The worst day' : 'When it breaks'].map((day) => (
              <Fragment key={day}>
                <Table.Th className={classes.figure}>{day}</Table.Th>
                <Table.Td colSpan={2} />
              </Fragment>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {hours.map(({ day, skill, total, usual, worst }, at) => (
            <Table.Tr key={at} className={total ? classes.total : undefined}>
              <Table.Td className="unbroken" fw={600}>
                {day !== hours[at - 1]?.day && day}
              </Table.Td>
              <Table.Td>{skill}</Table.Td>
              {[usual, worst].map((load, which) => (
                <LoadCells key={which} load={load} scale={Math.max(reach(usual), reach(worst))} />
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </section>
  );
}
