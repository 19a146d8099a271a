import { Button, Group, Modal, Table, Text, TextInput } from '@mantine/core';
import { type ClipboardEvent, type ReactElement, type SyntheticEvent, useState } from 'react';
import { formatMinutes } from '../../model/format.ts';
import type { Project } from '../../model/project.ts';
import type { Sheet } from '../../model/sheets.ts';
import type { SurveyedJob } from '../../model/staffing/types.ts';
import { pastedReadings, type Typed } from '../sensors/readings.ts';
import { reporting } from '../state/actions.ts';
import { reword } from '../state/nouns.ts';
import { faultsIn, resultsSheet, typedIn } from './results.ts';
import classes from './staffing.module.css';

interface Props {
  readonly surveyed: readonly SurveyedJob[];
  readonly project: Project;
  readonly onStaff: (results: Sheet) => void;
  readonly onClose: () => void;
}

export function ResultsDialog({ surveyed, project, onStaff, onClose }: Props): ReactElement {
  const [typed, setTyped] = useState(() => typedIn(surveyed, project));
  const sheet = resultsSheet(surveyed, typed);
  const faults = new Map(faultsIn(sheet, project).map((fault) => [fault.index, `${fault.problem} ${fault.remedy}`]));
  const enter = (entered: Typed): void => setTyped(new Map([...typed, ...entered]));

  function paste(job: string, event: ClipboardEvent): void {
    const text = event.clipboardData.getData('text/plain');
    if (!/[\t\n]/.test(text)) return;
    event.preventDefault();
    const jobs = surveyed.map((row) => row.job);
    reporting(() => enter(pastedReadings(text, jobs, job)));
  }

  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    onStaff(sheet);
    onClose();
  }

  return (
    <Modal opened size="xl" title="Survey results" onClose={onClose} closeButtonProps={{ 'aria-label': 'Close' }}>
      <form onSubmit={submit}>
        <Text size="sm" c="dimmed" mb="xs">
          {reword(
            'Type or paste how long each survey says the job will take. A result counts for the survey’s accuracy, and your usual duration for the rest.',
          )}
        </Text>
        <div className={classes.results}>
          <Table fz="sm" verticalSpacing={3} stickyHeader>
            <Table.Thead>
              <Table.Tr>
                <Table.Th>Survey</Table.Th>
                <Table.Th>{reword('Job')}</Table.Th>
                <Table.Th className={classes.figure}>Usually</Table.Th>
                <Table.Th w={220}>Result</Table.Th>
              </Table.Tr>
            </Table.Thead>
            <Table.Tbody>
              {surveyed.map(({ survey, job, usual }, at) => (
                <Table.Tr key={job}>
                  <Table.Td fw={600}>{survey !== surveyed[at - 1]?.survey && survey}</Table.Td>
                  <Table.Td>{job}</Table.Td>
                  <Table.Td className={classes.figure}>{formatMinutes(usual)}</Table.Td>
                  <Table.Td>
                    <TextInput
                      size="xs"
                      aria-label={`Result for ${job}`}
                      placeholder="such as 90 or 1:30"
                      data-autofocus={at === 0 || undefined}
                      value={typed.get(job) ?? ''}
                      error={faults.get(at)}
                      onChange={(event) => enter(new Map([[job, event.target.value]]))}
                      onPaste={(event) => paste(job, event)}
                    />
                  </Table.Td>
                </Table.Tr>
              ))}
            </Table.Tbody>
          </Table>
        </div>
        <Group justify="flex-end" mt="md" gap="xs">
          <Button variant="default" onClick={onClose}>
            Cancel
          </Button>
          <Button type="submit" disabled={faults.size > 0}>
            Staff again
          </Button>
        </Group>
      </form>
    </Modal>
  );
}
