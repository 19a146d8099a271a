import { Button, Group, Modal, MultiSelect, NumberInput, Radio, Stack, TextInput } from '@mantine/core';
import { type ReactElement, type SyntheticEvent, useMemo, useState } from 'react';
import { knownNames } from '../../../model/editing/references.ts';
import { editsBetween } from '../../../model/editing/rows.ts';
import {
  type Change,
  type Happening,
  isAboutJobs,
  rowsFor,
  type Story,
  storiesIn,
  titleFor,
  usualFigures,
} from '../../../model/editing/stories.ts';
import { nameKey } from '../../../model/names.ts';
import { completeSheet, type Sheets } from '../../../model/sheets.ts';
import { edit } from '../../state/actions.ts';
import { findingsOf } from '../../state/findings.ts';
import { reword } from '../../state/nouns.ts';

const OPENINGS: Readonly<Record<Change, string>> = {
  absent: 'Someone is ill or away',
  leaves: 'Someone leaves early',
  price: 'Someone on call costs more',
  duration: 'Jobs take longer',
  value: 'Jobs are worth less',
};
const HOW_MUCH: Partial<Record<Change, string>> = { price: 'How much more?', duration: 'How much longer?', value: 'How much less?' };

function faultOf(percent: string | number, change: Change): string | undefined {
  if (percent === '') return 'Write a percentage.';
  return change === 'value' && Number(percent) > 100 ? reword('At 100% less, a job is worth nothing.') : undefined;
}

interface Props {
  readonly sheets: Sheets;
  /** The story to add to. Without it, a new one is begun. */
  readonly story?: Story;
  /** With the position of the first row that was added, if any. */
  readonly onClose: (row?: number) => void;
}

export function HappeningDialog({ sheets, story, onClose }: Props): ReactElement {
  const sheet = completeSheet('scenarios', sheets.scenarios);
  const [chosen, setChosen] = useState<Omit<Happening, 'percent'>>({ change: 'absent', subjects: [], time: '13:00', date: '' });
  // Text is a field that holds no number yet.
  const [percent, setPercent] = useState<string | number>(50);
  const happening = { ...chosen, percent: Number(percent) };
  const [typedName, setName] = useState('');
  const [probability, setProbability] = useState<string | number>('');
  const { change, subjects } = chosen;
  const aboutJobs = isAboutJobs(change);
  const names = useMemo(() => knownNames(sheets, aboutJobs ? 'job' : 'worker'), [sheets, aboutJobs]);
  const stories = storiesIn(sheet);
  const title = subjects.length > 0 ? titleFor(happening, stories) : '';
  const taken = stories.some(({ name }) => nameKey(name) === nameKey(typedName)) && typedName.trim() !== '';
  const set = (part: Partial<Happening>): void => setChosen({ ...chosen, ...part });
  const percentFault = HOW_MUCH[change] && faultOf(percent, change);
  const chanceFault = !story && Number(probability) > 100 && 'A chance is at most 100%.';

  function confirm(event: SyntheticEvent): void {
    event.preventDefault();
    // Faults in other stories must not keep the usual figures from being read.
    const { project } = findingsOf({ ...sheets, scenarios: undefined });
    const told = story ?? { name: typedName.trim() || title, probability: probability === '' ? '' : `${probability}%` };
    const added = rowsFor(sheet, told, happening, usualFigures(sheets, project, happening));
    edit(editsBetween('scenarios', sheet, [...sheet.rows, ...added]));
    onClose(sheet.rows.length);
  }

  return (
    <Modal opened onClose={() => onClose()} title={story ? `What else happens in “${story.name}”?` : 'What might happen?'} size="lg">
      <Stack component="form" onSubmit={confirm}>
        <Radio.Group
          aria-label="What happens"
          value={change}
          onChange={(value) => set({ change: value, subjects: isAboutJobs(value) === aboutJobs ? subjects : [] })}
        >
          <Stack gap={8}>
            {Object.entries(OPENINGS).map(([value, label]) => (
              <Radio key={value} value={value} label={label} />
            ))}
          </Stack>
        </Radio.Group>
        <MultiSelect
          label={aboutJobs ? reword('Which jobs?') : 'Who?'}
          placeholder="Type or choose"
          searchable
          hidePickedOptions
          limit={100}
          maxDropdownHeight={130}
          data={names}
          value={[...subjects]}
          onChange={(picked) => set({ subjects: picked })}
          styles={{ input: { maxHeight: 100, overflowY: 'auto' } }}
          error={names.length === 0 && `First enter your ${aboutJobs ? 'jobs' : 'shifts'}.`}
        />
        <Group grow align="flex-start">
          {HOW_MUCH[change] && (
            <NumberInput
              label={HOW_MUCH[change]}
              suffix="%"
              hideControls
              allowNegative={false}
              value={percent}
              error={percentFault}
              onChange={setPercent}
            />
          )}
          {change === 'leaves' && (
            <TextInput label="At what time?" value={happening.time} onChange={(event) => set({ time: event.target.value })} />
          )}
          {!aboutJobs && (
            <TextInput
              type="date"
              label="On which day? (empty: every day)"
              value={happening.date}
              onChange={(event) => set({ date: event.target.value })}
            />
          )}
        </Group>
        {!story && (
          <Group grow align="flex-start">
            <TextInput
              label="Call it"
              placeholder={title || 'Such as Frost'}
              value={typedName}
              error={taken && 'Another scenario has this name.'}
              onChange={(event) => setName(event.target.value)}
            />
            <NumberInput
              label="Chance, if you know it"
              placeholder="Such as 5%"
              suffix="%"
              allowNegative={false}
              error={chanceFault}
              hideControls
              value={probability}
              onChange={setProbability}
            />
          </Group>
        )}
        <Group justify="flex-end" gap="xs">
          <Button variant="default" onClick={() => onClose()}>
            Cancel
          </Button>
          <Button type="submit" disabled={subjects.length === 0 || taken || Boolean(percentFault) || Boolean(chanceFault)}>
            {story ? 'Add to the scenario' : 'Add the scenario'}
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
