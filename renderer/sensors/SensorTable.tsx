import { Table, Text, TextInput } from '@mantine/core';
import type { ClipboardEvent, ReactElement } from 'react';
import type { ChosenSensor } from '../../model/sensing.ts';
import type { Fault } from '../../model/faults.ts';
import { formatMoney, formatNumber } from '../../model/format.ts';
import type { Typed } from './readings.ts';
import classes from './sensors.module.css';

interface Props {
  readonly chosen: readonly ChosenSensor[];
  readonly currency: string;
  readonly typed: Typed;
  readonly faults: ReadonlyMap<string, Fault>;
  readonly disabled: boolean;
  readonly onType: (job: string, text: string) => void;
  /** Several cells were pasted into a job's field. */
  readonly onPaste: (job: string, text: string) => void;
}

export function SensorTable({ chosen, currency, typed, faults, disabled, onType, onPaste }: Props): ReactElement {
  function paste(job: string, event: ClipboardEvent): void {
    const text = event.clipboardData.getData('text/plain');
    if (!/[\t\n]/.test(text)) return;
    event.preventDefault();
    onPaste(job, text);
  }

  return (
    <div className={classes.scroller} tabIndex={disabled ? 0 : undefined}>
      <Table fz="sm" verticalSpacing={3} stickyHeader horizontalSpacing="sm">
        <Table.Thead>
          <Table.Tr>
            <Table.Th>Sensor</Table.Th>
            <Table.Th ta="right">Cost</Table.Th>
            <Table.Th ta="right" title="How far the guarantee falls without this one sensor">
              Adds
            </Table.Th>
            <Table.Th>Tells you the value of</Table.Th>
            <Table.Th w={140}>Today’s reading</Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {chosen.flatMap(({ name, cost, adds, jobs }) =>
            jobs.map((job, at) => {
              const fault = faults.get(job.name);
              return (
                <Table.Tr key={`${name} ${at}`}>
                  {at === 0 && (
                    <>
                      <Table.Td rowSpan={jobs.length} fw={600}>
                        {name}
                      </Table.Td>
                      <Table.Td rowSpan={jobs.length} ta="right">
                        {formatNumber(cost)}
                      </Table.Td>
                      <Table.Td rowSpan={jobs.length} ta="right">
                        {adds === null ? '–' : formatMoney(adds, currency)}
                      </Table.Td>
                    </>
                  )}
                  <Table.Td>
                    {job.name}{' '}
                    <Text span size="xs" c="dimmed" display="inline-block" style={{ whiteSpace: 'nowrap' }}>
                      {formatMoney(job.minValue, currency)} to {formatMoney(job.value, currency)}
                    </Text>
                  </Table.Td>
                  <Table.Td>
                    <TextInput
                      size="xs"
                      aria-label={`Reading for ${job.name}`}
                      placeholder="not read"
                      inputMode="decimal"
                      disabled={disabled}
                      value={typed.get(job.name) ?? ''}
                      error={fault && `${fault.problem} ${fault.remedy}`}
                      onChange={(event) => onType(job.name, event.target.value)}
                      onPaste={(event) => paste(job.name, event)}
                    />
                  </Table.Td>
                </Table.Tr>
              );
            }),
          )}
        </Table.Tbody>
      </Table>
    </div>
  );
}
