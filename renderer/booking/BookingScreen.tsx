import { Anchor, Button, Group, SegmentedControl, Skeleton } from '@mantine/core';
import { IconPhoneCall } from '@tabler/icons-react';
import { type ReactElement, useState } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import { bookingEdits } from '../../model/booking/apply.ts';
import { isOnCall } from '../../model/booking/types.ts';
import type { Sheets } from '../../model/sheets.ts';
import { ExportMenu } from '../results/ExportMenu.tsx';
import { isReady, Readiness } from '../results/Readiness.tsx';
import { RunButton, TimeLimit } from '../results/RunControls.tsx';
import { RunStatus } from '../results/RunStatus.tsx';
import { underOptions, useShown } from '../results/shown.ts';
import { ApplyAndPlanButton } from '../scenarios/AdoptButton.tsx';
import { EmptyState } from '../shell/EmptyState.tsx';
import { Note } from '../shell/Note.tsx';
import { ScreenHeading } from '../shell/ScreenHeading.tsx';
import { edit, start } from '../state/actions.ts';
import { findingsOf } from '../state/findings.ts';
import { current, update } from '../state/store.ts';
import { AskingOptions } from './AskingOptions.tsx';
import { BookingResult } from './BookingResult.tsx';
import { draftOf, optionsOf } from './draft.ts';
import { Schedules } from './Schedules.tsx';

const ICON = <IconPhoneCall size={36} stroke={1.4} />;
const WHY =
  'Booked now, a shift costs its callout, used or not. Left for the day, it costs nothing unless you call it in, but its price may rise.';
const PARTS = ['Bookings', 'Schedules'] as const;

export function BookingScreen({ project }: { project: OpenProject }): ReactElement {
  const { sheets } = project;
  const shown = useShown(project, 'booking');
  const { answer, running, stored, outOfDate } = shown;
  const booking = answer?.booking;
  const [draft, setDraft] = useState(() => draftOf(booking?.options));
  const [part, setPart] = useState<(typeof PARTS)[number]>('Bookings');
  const [afterApply, setAfterApply] = useState<Sheets>();
  const options = optionsOf(draft);
  const valid = findingsOf(sheets).project;
  const hasOnCall = valid?.shifts.some(isOnCall) ?? false;
  // A headcount needs no jobs.
  const ready = draft.byHeadcount ? hasOnCall : isReady(sheets);
  const edits = stored && booking && !outOfDate ? bookingEdits(sheets, booking) : [];
  const applied = afterApply === sheets;
  const hasPlans = !draft.byHeadcount && answer !== undefined && answer.plans.length > 0;
  const idle = ready && !running && !answer;

  function choose(): void {
    setAfterApply(undefined);
    start({ topic: 'booking', booking: options });
  }

  function apply(): void {
    edit(edits);
    setAfterApply(current().project?.sheets);
  }

  return (
    <>
      <ScreenHeading help="Whom do you book now, and whom on the day?">
        <TimeLimit />
        <RunButton topic="booking" label="Choose bookings" disabled={!ready || !hasOnCall || !options} onStart={choose} />
        <Button
          variant="default"
          title="Mark these shifts as booked, and give the others their highest late price"
          disabled={edits.length === 0}
          onClick={apply}
        >
          Apply
        </Button>
        {!draft.byHeadcount && <ApplyAndPlanButton edits={edits} />}
        <ExportMenu stored={stored} />
      </ScreenHeading>
      {(hasOnCall || answer !== undefined) && (
        <Group justify="space-between" align="flex-end">
          <AskingOptions sheets={sheets} draft={draft} disabled={running} onChange={(change) => setDraft({ ...draft, ...change })} />
          {hasPlans && (
            <SegmentedControl size="xs" flex="none" aria-label="What to show" data={[...PARTS]} value={part} onChange={setPart} />
          )}
        </Group>
      )}
      {!ready && <Readiness sheets={sheets} />}
      {applied && (
        <Note tone="caution">
          <b>Applied.</b> These shifts are booked in your tables, and those kept for the day now cost their highest late price. One Undo
          takes it all back.{' '}
          <Anchor component="button" inherit underline="always" onClick={() => update({ screen: 'plan' })}>
            Schedule with them on Plan
          </Anchor>
        </Note>
      )}
      <RunStatus
        shown={applied ? { ...shown, staleness: undefined } : underOptions(shown, options, booking && optionsOf(draftOf(booking.options)))}
      />
      {running && !answer && <Skeleton h={320} radius="md" />}
      {answer &&
        booking &&
        answer.value !== null &&
        (hasPlans && part === 'Schedules' ? (
          <Schedules shown={shown} answer={answer} booking={booking} onReplan={choose} />
        ) : (
          <BookingResult answer={answer} booking={booking} value={answer.value} running={running} />
        ))}
      {idle && hasOnCall && <EmptyState icon={ICON} title="Find out whom it pays to book ahead" text={`${WHY} Press Choose bookings.`} />}
      {!hasOnCall && isReady(sheets) && !running && !answer && (
        <EmptyState
          icon={ICON}
          lacking
          title="First, put some shifts on call"
          text={`${WHY} Give such shifts a late callout, and a highest one.`}
        >
          <Button variant="default" onClick={() => update({ screen: 'shifts' })}>
            Go to Shifts
          </Button>
        </EmptyState>
      )}
    </>
  );
}
