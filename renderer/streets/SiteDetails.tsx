import { Button, Group, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { SiteReport } from '../../model/streets/report.ts';
import type { Choice } from '../../model/streets/types.ts';
import { isRough, standingOf } from '../../model/streets/words.ts';
import { update } from '../state/store.ts';
import { StandingMark } from './SiteList.tsx';
import classes from './streets.module.css';

function adviceOn({ position, candidates, offMap, unreachable, address }: SiteReport): string {
  if (offMap) return 'Read a map that covers it, or drag the pin.';
  if (unreachable.length > 0) return 'Drag the pin to the nearest road that is open, or type the times under Travel.';
  if (position) return 'Drag the pin to move it.';
  if (candidates.length > 0) return 'Choose one, and then drag its pin if need be.';
  return `${address ? 'Correct the address' : 'Give it an address'}, or click on the map where it is.`;
}

/** How a site was placed, and what she can do about it. Without a place, `onPlace` looks the address up again. */
export function SiteDetails({ site, onPlace }: { site?: SiteReport; onPlace: (place?: Choice['place']) => void }): ReactElement {
  if (!site)
    return (
      <Text className={classes.details} fz={13} c="dimmed">
        Choose a site to see how it was found, or to move its pin.
      </Text>
    );
  const { name, index, address, position, found, match, moved, pending, candidates } = site;
  const showRow = (): void =>
    update({ screen: 'sites', target: { table: 'sites', index, row: index + 1, column: 'address', problem: '', remedy: '' } });
  const action = (label: string, onClick: () => void): ReactElement => (
    <Button size="compact-xs" variant="default" onClick={onClick}>
      {label}
    </Button>
  );
  return (
    <section className={classes.details} aria-label="Selected site">
      <Group gap={6}>
        <Text fw={600} size="sm">
          {name}
        </Text>
        <StandingMark site={site} />
        <Group gap={6} ml="auto">
          {position &&
            !pending &&
            (isRough(site) || match === 'spelling' || moved) &&
            action('The pin is right', () => onPlace({ ...position, label: found }))}
          {address && (match === 'typed' || match === 'chosen') && action('Go by the address', () => onPlace())}
          {action('Edit the address', showRow)}
        </Group>
      </Group>
      <Text fz={13} lh={1.35} role="status">
        {standingOf(site).help}{' '}
        {found && !moved && (
          <>
            It was taken for <b>{found}</b>.{' '}
          </>
        )}
        {!pending && adviceOn(site)}
      </Text>
      {candidates.length > 0 && (
        <Group gap={6} role="group" aria-label="Other places that it might be">
          {candidates.map((candidate, at) => (
            <Button key={at} size="compact-xs" variant="default" leftSection={<b>{at + 1}</b>} onClick={() => onPlace(candidate)}>
              {candidate.label}
            </Button>
          ))}
        </Group>
      )}
    </section>
  );
}
