import { Autocomplete, Button, Checkbox, Group, Modal, SimpleGrid, Stack, Table, Text, TextInput } from '@mantine/core';
import { type ReactElement, type SyntheticEvent, useState } from 'react';
import type { Offer } from '../../main/api/contract.ts';
import type { Answer } from '../../model/answer.ts';
import { knownNames } from '../../model/editing/references.ts';
import { InputError } from '../../model/faults.ts';
import { nameKey } from '../../model/names.ts';
import type { Project } from '../../model/project.ts';
import type { Sheets } from '../../model/sheets.ts';
import { TABLES } from '../../model/tables.ts';
import { slotWords } from '../../model/today/calls.ts';
import { Note } from '../shell/Note.tsx';
import { edit, itsTurn, messageOf } from '../state/actions.ts';
import { call } from '../state/bridge.ts';
import { useWords } from '../state/nouns.ts';
import { appended } from '../../model/today/recording.ts';
import { takeOffer } from './useMend.ts';

const FIELDS = ['duration', 'max_duration', 'site', 'skills', 'earliest', 'latest', 'value', 'people'] as const;
const HINTS: Readonly<Partial<Record<(typeof FIELDS)[number], string>>> = {
  duration: '45',
  earliest: '13:00',
  latest: '17:00',
  people: '1',
};
const MOST_OFFERED = 50;

interface Props {
  readonly sheets: Sheets;
  readonly project: Project;
  readonly inUse: Answer;
  /** A date and time. */
  readonly now: string;
  readonly onClose: () => void;
}

/** The row that the fault is in is not in her table yet, so only its column is named. */
function faultWords(error: unknown): string {
  if (!(error instanceof InputError)) return messageOf(error);
  const labels: Readonly<Partial<Record<string, { label: string }>>> = TABLES.jobs.columns;
  return error.faults
    .map(({ column = '', problem, remedy }) => `${labels[column] ? `${labels[column].label}: ` : ''}${problem} ${remedy}`)
    .join(' ');
}

/** Can I take this job? She describes it, sees its best slots, and takes one. */
export function SlotsDialog({ sheets, project, inUse, now, onClose }: Props): ReactElement {
  const words = useWords();
  const [cells, setCells] = useState<Readonly<Record<string, string>>>({ name: '' });
  const [urgent, setUrgent] = useState(true);
  const [state, setState] = useState<{ busy?: boolean; offered?: Offer; failure?: string }>({});
  const isKnown = project.jobs.some(({ name }) => nameKey(name) === nameKey(cells.name));
  const hasPriorities = project.jobs.some(({ priority }) => priority !== undefined);
  const urgency = {
    required: urgent ? 'yes' : 'no',
    ...(urgent && { date: now.slice(0, 10) }),
    ...(urgent && hasPriorities && { priority: '1' }),
  };
  const isDated = project.shifts.length > 0 && sheets.shifts?.rows.some((row) => row.some((cell) => /\d[-/.]\d+[-/.]\d/.test(cell)));
  const job: typeof cells = isKnown ? { name: cells.name } : { ...cells, ...urgency, ...(!isDated && { date: '' }) };
  const set = (column: string, text: string): void => (setCells({ ...cells, [column]: text }), setState({}));

  function ask(take?: number): void {
    setState({ ...state, busy: true });
    itsTurn()
      .then(() => call('offerSlots', { now, job, take }))
      .then(
        (offered) => (take === undefined ? setState({ offered }) : takeOffer(offered, onClose)),
        (error: unknown) => setState({ failure: faultWords(error) }),
      );
  }
  const submit = (event: SyntheticEvent): void => (event.preventDefault(), ask());
  const answer = state.offered?.answer;
  return (
    <Modal opened onClose={onClose} size="xl" title={words('Can I take this job?')}>
      <Stack component="form" gap="sm" onSubmit={submit}>
        <Autocomplete
          data-autofocus
          required
          label="Name"
          description={words('A new job, or one that the plan leaves out')}
          openOnFocus={false}
          limit={MOST_OFFERED}
          data={inUse.plans[0].left.map(({ name }) => name)}
          value={cells.name}
          onChange={(text) => set('name', text)}
        />
        {!isKnown && (
          <>
            <SimpleGrid cols={4} spacing="xs">
              {FIELDS.map((column) => {
                const field = {
                  size: 'xs',
                  label: TABLES.jobs.columns[column].label,
                  placeholder: HINTS[column],
                  value: cells[column] ?? '',
                };
                return column === 'site' || column === 'skills' ? (
                  <Autocomplete
                    key={column}
                    {...field}
                    limit={MOST_OFFERED}
                    data={knownNames(sheets, column === 'site' ? 'site' : 'skill')}
                    onChange={(text) => set(column, text)}
                  />
                ) : (
                  <TextInput
                    key={column}
                    {...field}
                    required={column === 'duration'}
                    onChange={({ target }) => set(column, target.value)}
                  />
                );
              })}
            </SimpleGrid>
            <Checkbox
              label="Urgent: it must be done today"
              checked={urgent}
              onChange={({ target }) => (setUrgent(target.checked), setState({}))}
            />
          </>
        )}
        <Group justify="flex-end">
          <Button type="submit" variant={answer ? 'default' : 'filled'} loading={state.busy}>
            Find slots
          </Button>
        </Group>
        {state.failure !== undefined && <Note tone="fault">{state.failure}</Note>}
        {answer?.warnings
          .filter((warning) => !inUse.warnings.includes(warning))
          .map((warning) => (
            <Note key={warning} tone="caution">
              {warning}
            </Note>
          ))}
        {answer && !answer.slots?.options.length && (
          <Note tone="caution">
            {answer.message ?? 'No slot was found in time.'}
            {urgent && !isKnown && (
              <Button
                display="block"
                mt="xs"
                size="xs"
                variant="default"
                onClick={() => (edit(appended(sheets, 'jobs', [job])), onClose())}
              >
                Add it, and let the mend make room
              </Button>
            )}
          </Note>
        )}
        {answer?.slots && answer.slots.options.length > 0 && (
          <Table fz="sm" aria-label="Slots">
            <Table.Tbody>
              {answer.slots.options.map((slot, at) => {
                const { who, cost, risk, delays } = slotWords(slot, answer);
                return (
                  <Table.Tr key={who}>
                    <Table.Td>
                      <Text size="sm" fw={650}>
                        {who}
                      </Text>
                      {[cost, risk, words(delays)].filter(Boolean).join('. ')}.
                    </Table.Td>
                    <Table.Td ta="right">
                      <Button
                        size="xs"
                        variant={at === 0 ? 'filled' : 'default'}
                        disabled={state.busy}
                        aria-label={`Take: ${who}`}
                        onClick={() => ask(at + 1)}
                      >
                        Take
                      </Button>
                    </Table.Td>
                  </Table.Tr>
                );
              })}
            </Table.Tbody>
          </Table>
        )}
      </Stack>
    </Modal>
  );
}
