import { Checkbox, Stack, Text, Title } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { formatCount } from '../../model/format.ts';
import { type SettingName, SETTINGS } from '../../model/settings.ts';
import { settingText, type Sheets } from '../../model/sheets.ts';
import { changeSetting } from '../state/actions.ts';
import { findingsOf, settingsOf } from '../state/findings.ts';
import { reword } from '../state/nouns.ts';
import { SavedInput } from '../tables/SavedInput.tsx';
import { settingFault, settingWarning } from './SettingField.tsx';
import classes from './settings.module.css';

const OVERRUNS: readonly SettingName[] = ['overruns_per_shift', 'overrun_minutes', 'overrun_jobs', 'travel_delay'];
const DROPS: readonly SettingName[] = ['drops', 'drop_total', 'whole_drops'];
/** The settings that have their place in a sentence here. */
export const CAUTION_SETTINGS: readonly SettingName[] = [...OVERRUNS, ...DROPS, 'absences'];

function reach(count: number | undefined, what: string): string {
  if (count === undefined) return '';
  return count === 0
    ? reword(`No job has a ${what} yet, so this changes nothing. Give them one under Jobs.`)
    : `${reword(formatCount(count, 'job has', 'jobs have'))} a ${what}.`;
}

/** How bad a day to plan for, as sentences with blanks to fill in. */
export function Caution({ sheets }: { sheets: Sheets }): ReactElement {
  const { dropTotal, wholeDrops } = settingsOf(sheets);
  const jobs = findingsOf(sheets).project?.jobs;
  const blank = (name: SettingName, placeholder: string): ReactElement => (
    <SavedInput
      className={classes.blank}
      size="xs"
      aria-label={SETTINGS[name].label}
      title={SETTINGS[name].help}
      placeholder={placeholder}
      saved={settingText(sheets, name)}
      error={settingFault(sheets, name) !== undefined}
      onSave={(text) => changeSetting(name, text)}
    />
  );
  const topic = (title: string, names: readonly SettingName[], remark: string, sentences: ReactNode): ReactElement => (
    <div className={classes.topic}>
      <Title order={3}>{title}</Title>
      <div>
        {sentences}
        {names
          .map((name) => settingFault(sheets, name))
          .map(
            (fault, at) =>
              fault && (
                <Text key={names[at]} role="alert" size="sm" c="var(--fault)">
                  {SETTINGS[names[at]].label}: {fault}
                </Text>
              ),
          )}
        <Text size="sm" c="var(--caution)">
          {names.flatMap((name) => settingWarning(sheets, name) ?? []).join(' ')}
        </Text>
        <Text size="xs" c="dimmed">
          {remark}
        </Text>
      </div>
    </div>
  );
  return (
    <Stack component="section" className="panel" p="md" gap="xs">
      <div>
        <Title order={2}>How bad a day should the plan survive?</Title>
        <Text size="sm" c="dimmed">
          {reword('Higher numbers give a safer plan with fewer jobs in it. With 0, you plan for a day on which all goes well.')}
        </Text>
      </div>
      {topic(
        'Overruns',
        OVERRUNS,
        reach(jobs?.filter((job) => job.maxDuration > job.duration).length, 'longest duration'),
        <>
          <div>
            Every shift must still hold if any {blank('overruns_per_shift', '1')}
            {reword(' of its jobs take their longest.')}
          </div>
          <div>A slow trip takes {blank('travel_delay', '0%')} longer, and counts as one of those.</div>
          <div>
            Across the team, expect at most {blank('overrun_minutes', 'not set')} minutes of overrun, in at most{' '}
            {blank('overrun_jobs', 'not set')}
            {reword(' jobs.')}
          </div>
        </>,
      )}
      {topic(
        'Falling values',
        DROPS,
        reach(jobs?.filter((job) => job.minValue < job.value).length, 'lowest value'),
        <>
          <div>
            Up to {blank('drops', dropTotal === Infinity ? '1' : 'any')}
            {reword(' of the jobs may fall to their lowest value, losing at most')} {blank('drop_total', 'no limit')} in all.
          </div>
          <Checkbox
            my={6}
            label="A value falls the whole way or not at all."
            checked={wholeDrops}
            onChange={(event) => changeSetting('whole_drops', event.target.checked ? 'yes' : '')}
          />
        </>,
      )}
      {topic(
        'Absence',
        ['absences'],
        '',
        <div>
          Up to {blank('absences', '0')}
          {reword(' of the workers may be away at once.')}
        </div>,
      )}
    </Stack>
  );
}
