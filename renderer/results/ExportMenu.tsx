import { Button, Menu, Text } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import type { ExportFormat } from '../../model/export-formats.ts';
import type { StoredAnswer } from '../../model/stored.ts';
import { hasExport, presenterOf } from '../../model/presenters.ts';
import { exportAnswer } from '../state/exports.ts';
import { reword } from '../state/nouns.ts';

type Choice = readonly [format: ExportFormat, name: string, help: string];

const PLAN_EXPORTS: readonly Choice[] = [
  ['xlsx', 'Excel workbook', 'The whole plan, and a sheet for each worker'],
  ['html', 'Day sheets to print', 'A page for each shift; opens in your browser'],
  ['zip', 'A calendar for each worker', 'To send to each of them, in one zip file'],
  ['ics', 'Calendar file', 'Everyone’s jobs, for Outlook or a phone'],
  ['csv', 'CSV file', 'A row for each job, for other programs'],
];
const SENSOR_EXPORTS: readonly Choice[] = [
  ['readings', 'Sensor list, to fill in (CSV)', 'A row for each reading to take'],
  ['xlsx', 'Sensors and prepared plans (Excel)', 'With a sheet for each worker'],
];

/** A calendar or a day sheet holds one plan. */
function choicesFor({ answer }: StoredAnswer): readonly Choice[] {
  if (answer.sensing) return SENSOR_EXPORTS;
  const { listName, listFirst } = presenterOf(answer) ?? {};
  const list: Choice[] = listName === undefined ? [] : [['list', `${listName} (CSV)`, 'One table, for Excel or other programs']];
  if (answer.plans.length === 0) return [...list, ['xlsx', 'Excel workbook', 'Every table on this screen']];
  const plans = PLAN_EXPORTS.filter(([format]) => answer.plans.length === 1 || format === 'xlsx' || format === 'csv');
  return listFirst ? [...list, ...plans] : [...plans, ...list];
}

interface Props {
  readonly stored: StoredAnswer | undefined;
  readonly label?: string;
  /** The plan may have been issued before. */
  readonly again?: boolean;
}

export function ExportMenu({ stored, label = 'Export', again }: Props): ReactElement {
  return (
    <Menu position="bottom-end" withInitialFocusPlaceholder={false}>
      <Menu.Target>
        <Button variant="default" leftSection={<IconDownload size={16} />} disabled={!stored || !hasExport(stored.answer)}>
          {label}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {stored && again && (
          <Menu.Item onClick={() => exportAnswer(stored.id, 'zip', true)}>
            Only what has changed
            <Text size="xs" c="dimmed">
              Calendar updates since the last issue, for those who have any
            </Text>
          </Menu.Item>
        )}
        {stored &&
          choicesFor(stored).map(([format, name, help]) => (
            <Menu.Item key={format} onClick={() => exportAnswer(stored.id, format)}>
              {reword(name)}
              <Text size="xs" c="dimmed">
                {reword(help)}
              </Text>
            </Menu.Item>
          ))}
      </Menu.Dropdown>
    </Menu>
  );
}
