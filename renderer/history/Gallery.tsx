/** A long table of past days, shown as a small chart for each of its subjects. */
import { Button, Group, Text, TextInput, Title } from '@mantine/core';
import { IconFileImport, IconSearch } from '@tabler/icons-react';
import { type ReactElement, type ReactNode, useState } from 'react';
import { nameKey } from '../../model/names.ts';
import type { SensingTable } from '../../model/sensing.ts';
import type { Sheets } from '../../model/sheets.ts';
import { TABLES } from '../../model/tables.ts';
import { Panel } from '../sensors/Panel.tsx';
import { ScreenHeading } from '../shell/ScreenHeading.tsx';
import { COMMANDS } from '../state/commands.ts';
import { useWords } from '../state/nouns.ts';
import { useApp } from '../state/store.ts';
import { GridScreen } from '../tables/GridScreen.tsx';
import classes from './history.module.css';

export interface Card {
  readonly name: string;
  readonly facts: string;
  /** The facts are of something that needs a look. */
  readonly doubtful?: boolean;
  readonly chart: ReactElement;
}

export interface Contents {
  readonly cards: readonly Card[];
  readonly note: string;
  /** The cards' figures, to copy. */
  readonly figures: SensingTable;
}

interface Props {
  readonly table: 'history' | 'logs';
  readonly sheets: Sheets;
  /** What a card is of, such as "kind". */
  readonly subject: string;
  /** Undefined while there is nothing to draw. */
  readonly contents: Contents | undefined;
  /** Goes above the cards. */
  readonly children: ReactNode;
}

const [FIRST_CARDS, MORE_CARDS] = [48, 144];

function Cards({ table, subject, contents, children, onShowTable }: Props & { contents: Contents; onShowTable: () => void }): ReactElement {
  const words = useWords();
  const [typed, setTyped] = useState('');
  const [most, setMost] = useState(FIRST_CARDS);
  const matching = contents.cards.filter(({ name }) => nameKey(name).includes(nameKey(typed)));
  const find = words(`Find a ${subject}`);
  return (
    <>
      <ScreenHeading help={TABLES[table].help}>
        <TextInput
          role="searchbox"
          w={170}
          aria-label={find}
          placeholder={find}
          leftSection={<IconSearch size={16} />}
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
        <Button variant="default" onClick={onShowTable}>
          Show as a table
        </Button>
      </ScreenHeading>
      {children}
      <Panel title={words(`Each ${subject}`)} note={words(contents.note)} table={contents.figures}>
        <div className={classes.cards}>
          {matching.slice(0, most).map(({ name, facts, doubtful, chart }) => (
            <div key={name}>
              <Group justify="space-between" wrap="nowrap" gap="xs" align="baseline">
                <Title order={3} fz="sm" lineClamp={1} title={name}>
                  {name}
                </Title>
                <Text size="xs" c={doubtful ? 'var(--fault)' : 'dimmed'} flex="none">
                  {words(facts)}
                </Text>
              </Group>
              {chart}
            </div>
          ))}
          {matching.length === 0 && (
            <Text size="sm" c="dimmed">
              {words(`No ${subject} has that name.`)}
            </Text>
          )}
        </div>
        {matching.length > most && (
          <Button variant="default" size="xs" m="md" mt={0} onClick={() => setMost(most + MORE_CARDS)}>
            Show more
          </Button>
        )}
      </Panel>
    </>
  );
}

/** The cards, or the table itself: always that while there is nothing to draw, or she is sent to one of its cells. */
export function Gallery(props: Props): ReactElement {
  const { table, sheets, subject, contents } = props;
  const words = useWords();
  const target = useApp((state) => state.target);
  const [chosen, choose] = useState({ asGrid: !contents || target?.table === table, target });
  if (contents && !chosen.asGrid && chosen.target === target)
    return <Cards {...props} contents={contents} onShowTable={() => choose({ asGrid: true, target })} />;
  return (
    <GridScreen table={table} sheets={sheets}>
      <Button variant="default" leftSection={<IconFileImport size={16} />} onClick={COMMANDS.import}>
        Import…
      </Button>
      <Button variant="default" disabled={!contents} onClick={() => choose({ asGrid: false, target })}>
        {words(`Show each ${subject}`)}
      </Button>
    </GridScreen>
  );
}
