import { Button, Checkbox, Group, Text, TextInput } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import { type ReactElement, useState } from 'react';
import type { Fault } from '../../model/faults.ts';
import { formatCount, formatNumber } from '../../model/format.ts';
import { relinkingEdits, type WrittenLink } from '../../model/links/rows.ts';
import { closingWords, describeLink, gapWords } from '../../model/links/words.ts';
import { nameKey } from '../../model/names.ts';
import type { Sheets } from '../../model/sheets.ts';
import { edit } from '../state/actions.ts';
import { findingsOf } from '../state/findings.ts';
import { reword } from '../state/nouns.ts';
import { ChangeLinksDialog } from './ChangeLinksDialog.tsx';
import classes from './links.module.css';

const PAGE = 100;

const sentenceOf = ({ first, then, terms }: WrittenLink): string => describeLink(terms, first, then);
const byRow = (found: readonly Fault[]): Map<number | undefined, Fault[]> =>
  Map.groupBy(
    found.filter(({ table }) => table === 'links'),
    ({ index }) => index,
  );

/** The links as sentences, to be changed or deleted one by one or many at once. */
export function LinkList({ sheets, links }: { sheets: Sheets; links: readonly WrittenLink[] }): ReactElement {
  const [typed, setTyped] = useState('');
  const [most, setMost] = useState(PAGE);
  // An edit makes new objects of all links, so a tick never passes to another row.
  const [ticked, setTicked] = useState<ReadonlySet<WrittenLink>>(new Set());
  const [changing, setChanging] = useState<readonly WrittenLink[]>();
  const findings = findingsOf(sheets);
  const [faults, warnings] = [byRow(findings.faults), byRow(findings.warnings)];
  const matching = links.filter((link) => nameKey(sentenceOf(link)).includes(nameKey(typed)));
  const troubled = ({ index }: WrittenLink): number => (faults.has(index) ? 2 : Number(warnings.has(index)));
  const chosen = matching.filter((link) => ticked.has(link));

  const finding = (color: string) => (fault: Fault, at: number) => (
    <Text key={at} size="xs" c={color}>
      {fault.problem} {fault.remedy}
    </Text>
  );
  return (
    <section className={`panel ${classes.list}`} aria-label="Links">
      <Group className={classes.tools} gap="sm" wrap="nowrap">
        <Checkbox
          size="xs"
          label={chosen.length > 0 ? `${formatNumber(chosen.length)} chosen` : formatCount(matching.length, 'link')}
          aria-label="Choose all"
          checked={chosen.length > 0 && chosen.length === matching.length}
          indeterminate={chosen.length > 0 && chosen.length < matching.length}
          onChange={({ target }) => setTicked(new Set(target.checked ? matching : []))}
        />
        <Button size="compact-sm" variant="default" disabled={chosen.length === 0} onClick={() => setChanging(chosen)}>
          Change…
        </Button>
        <Button
          size="compact-sm"
          variant="default"
          disabled={chosen.length === 0}
          onClick={() => edit(relinkingEdits(sheets, new Set(chosen.map(({ index }) => index))))}
        >
          Delete
        </Button>
        <TextInput
          role="searchbox"
          size="xs"
          w={190}
          ml="auto"
          aria-label="Search"
          placeholder="Search"
          leftSection={<IconSearch size={14} />}
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
      </Group>
      <ul>
        {matching
          .toSorted((a, b) => troubled(b) - troubled(a))
          .slice(0, most)
          .map((link) => (
            <li key={link.index}>
              <Checkbox
                size="xs"
                aria-label={`Choose: ${sentenceOf(link)}`}
                checked={ticked.has(link)}
                onChange={({ target }) => setTicked(new Set(target.checked ? [...chosen, link] : chosen.filter((other) => other !== link)))}
              />
              <div>
                <button type="button" className={classes.sentence} title="Change this link" onClick={() => setChanging([link])}>
                  <b>{link.then || '…'}</b> starts {gapWords(link.terms)} <b>{link.first || '…'}</b> {reword(closingWords(link.terms))}
                </button>
                {faults.get(link.index)?.map(finding('var(--fault)'))}
                {warnings.get(link.index)?.map(finding('var(--caution)'))}
              </div>
            </li>
          ))}
      </ul>
      {matching.length === 0 && (
        <Text size="sm" c="dimmed" p="md">
          No link has these words.
        </Text>
      )}
      {matching.length > most && (
        <Button variant="default" size="xs" m="sm" onClick={() => setMost(most + 5 * PAGE)}>
          Show more
        </Button>
      )}
      {changing && <ChangeLinksDialog sheets={sheets} links={changing} onClose={() => setChanging(undefined)} />}
    </section>
  );
}
