import { Button } from '@mantine/core';
import { IconLink, IconPlus } from '@tabler/icons-react';
import { type ReactElement, useMemo, useState } from 'react';
import { writtenLinks } from '../../model/links/rows.ts';
import { filledRows, type Sheets } from '../../model/sheets.ts';
import { TABLES } from '../../model/tables.ts';
import { EmptyState } from '../shell/EmptyState.tsx';
import { ScreenHeading } from '../shell/ScreenHeading.tsx';
import { settingsOf } from '../state/findings.ts';
import { reword } from '../state/nouns.ts';
import { GridScreen } from '../tables/GridScreen.tsx';
import { AddLinksDialog } from './AddLinksDialog.tsx';
import { LinkList } from './LinkList.tsx';

export function LinksScreen({ sheets }: { sheets: Sheets }): ReactElement {
  const [asGrid, setAsGrid] = useState(false);
  const [adding, setAdding] = useState(false);
  const links = useMemo(() => writtenLinks(sheets.links, settingsOf(sheets)), [sheets]);
  const linkable = filledRows(sheets.jobs) > 1;
  const toggle = (
    <Button variant="default" onClick={() => setAsGrid(!asGrid)}>
      {asGrid ? 'Show as sentences' : 'Show as a table'}
    </Button>
  );
  if (asGrid)
    return (
      <GridScreen table="links" sheets={sheets}>
        {toggle}
      </GridScreen>
    );
  const add = (
    <Button leftSection={<IconPlus size={16} />} disabled={!linkable} onClick={() => setAdding(true)}>
      {reword('Link jobs…')}
    </Button>
  );
  return (
    <>
      <ScreenHeading title={TABLES.links.label} help={TABLES.links.help}>
        {toggle}
        {links.length > 0 && add}
      </ScreenHeading>
      {links.length > 0 ? (
        <LinkList sheets={sheets} links={links} />
      ) : (
        <EmptyState
          icon={<IconLink size={40} stroke={1.4} />}
          title="No jobs are linked"
          text={`A link says, for example, that the lunch call starts at least 4 h after the morning call. It holds on a bad day too.${linkable ? '' : ' First add two jobs under Jobs.'}`}
        >
          {add}
        </EmptyState>
      )}
      {adding && <AddLinksDialog sheets={sheets} onClose={() => setAdding(false)} />}
    </>
  );
}
