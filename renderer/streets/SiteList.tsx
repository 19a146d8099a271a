import { Button, SegmentedControl, Text, TextInput, UnstyledButton } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import { type ReactElement, useState } from 'react';
import { formatNumber } from '../../model/format.ts';
import { nameKey } from '../../model/names.ts';
import type { SiteReport } from '../../model/streets/report.ts';
import { needsALook, type Standing, standingOf } from '../../model/streets/words.ts';
import classes from './streets.module.css';

const PAGE = 200;
const URGENCY: readonly Standing['tone'][] = ['fault', 'caution', 'waiting', 'good'];

export function StandingMark({ site }: { site: SiteReport }): ReactElement {
  const { label, tone } = standingOf(site);
  return (
    <span className={classes.standing} data-tone={tone}>
      {label}
    </span>
  );
}

interface Props {
  readonly sites: readonly SiteReport[];
  readonly selected?: SiteReport;
  readonly onSelect: (key: string | undefined) => void;
}

/** Those that need her first. */
export function SiteList({ sites, selected, onSelect }: Props): ReactElement {
  const [typed, setTyped] = useState('');
  const [only, setOnly] = useState('all');
  const [most, setMost] = useState(PAGE);
  const urgency = (site: SiteReport): number => URGENCY.indexOf(standingOf(site).tone);
  const matching = sites
    .filter((site) => (only === 'all' || needsALook(site)) && nameKey(`${site.name} ${site.address}`).includes(nameKey(typed)))
    .sort((a, b) => urgency(a) - urgency(b));
  const filters = [
    { value: 'all', label: `All ${formatNumber(sites.length)}` },
    { value: 'doubts', label: `To check ${formatNumber(sites.filter(needsALook).length)}` },
  ];
  return (
    <div className={classes.list}>
      <div className={classes.filters}>
        <SegmentedControl size="xs" aria-label="Which sites" data={filters} value={only} onChange={setOnly} />
        <TextInput
          size="xs"
          role="searchbox"
          aria-label="Find a site"
          placeholder="Find a site"
          leftSection={<IconSearch size={14} />}
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
      </div>
      <div className={classes.rows} role="group" aria-label="Sites">
        {matching.slice(0, most).map((site) => (
          <UnstyledButton
            key={site.key}
            aria-pressed={site === selected}
            onClick={() => onSelect(site === selected ? undefined : site.key)}
          >
            <b title={site.name}>{site.name}</b>
            <StandingMark site={site} />
            <small title={site.address}>{site.address}</small>
          </UnstyledButton>
        ))}
        {matching.length === 0 && (
          <Text size="sm" c="dimmed" p="sm">
            {typed ? 'No site has that name or address.' : 'There is nothing to check.'}
          </Text>
        )}
        {matching.length > most && (
          <Button variant="default" size="xs" m="sm" onClick={() => setMost(most + 4 * PAGE)}>
            Show more
          </Button>
        )}
      </div>
    </div>
  );
}
