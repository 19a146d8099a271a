import { Popover } from '@mantine/core';
import { IconCheck } from '@tabler/icons-react';
import { type KeyboardEvent, type ReactElement, useEffect, useEffectEvent, useId, useLayoutEffect, useRef, useState } from 'react';
import { splitList } from '../../model/cells/lists.ts';
import { nameKey } from '../../model/names.ts';
import { useDraft } from '../state/editors.ts';
import classes from './grid.module.css';

const MOST_OFFERED = 50;

interface Props {
  readonly text: string;
  /** What an input method has typed already, in place of the text. */
  readonly composed?: string;
  readonly onOpened: () => void;
  readonly label: string;
  /** What the picker offers. Anything else may still be typed. */
  readonly choices: () => readonly string[];
  /** The cell holds several names, so picking one adds it or takes it out. */
  readonly isList: boolean;
  readonly save: (typed: string) => void;
  readonly done: () => void;
}

/** The text is saved when she leaves the cell, unless she leaves by Escape. */
export function CellEditor({ text, composed, onOpened, label, choices, isList, save, done }: Props): ReactElement {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [known] = useState(() => new Map(choices().map((name) => [nameKey(name), name])));
  const editor = useDraft(({ text: typed }: { text: string; typing: boolean }) => save(typed), done);
  const draft = editor.draft ?? { text, typing: false };
  const [marked, setMarked] = useState(-1);
  const open = useEffectEvent(() => {
    input.current?.focus();
    if (composed === undefined) return input.current?.select();
    editor.write({ text: composed, typing: true });
    return onOpened();
  });
  useLayoutEffect(() => open(), []);
  useEffect(() => void document.getElementById(`${id}-${marked}`)?.scrollIntoView({ block: 'nearest' }), [id, marked]);

  const items = isList ? splitList(draft.text, (name) => known.has(nameKey(name))) : [draft.text];
  // The name that she is in the middle of typing narrows the list.
  const begun = draft.typing && !(isList && /[;,|]\s*$/.test(draft.text)) ? nameKey(items.at(-1) ?? '') : '';
  const settled = begun === '' ? items : items.slice(0, -1);
  const matching = [...known]
    .filter(([key]) => key.includes(begun))
    .slice(0, MOST_OFFERED)
    .map(([, name]) => name);
  const offered = matching.length === 1 && nameKey(matching[0]) === begun ? [] : matching;
  const has = (name: string): boolean => settled.some((item) => nameKey(item) === nameKey(name));

  function write(written: string, typing: boolean): void {
    editor.write({ text: written, typing });
    setMarked(-1);
  }

  function pick(name: string): void {
    write(isList ? (has(name) ? settled.filter((item) => nameKey(item) !== nameKey(name)) : [...settled, name]).join('; ') : name, false);
  }

  function onKeyDown(event: KeyboardEvent): void {
    // Enter, Escape and the arrows belong to the input method while it composes.
    if (event.nativeEvent.isComposing) return event.stopPropagation();
    if (event.key === 'Escape') editor.discard();
    const step = { ArrowDown: 1, ArrowUp: marked < 0 ? 0 : -1 }[event.key];
    const picking = marked >= 0 && (event.key === 'Enter' || event.key === 'Tab');
    if (picking) pick(offered[marked]);
    else if (step && offered.length > 0) setMarked(Math.min(offered.length - 1, marked + step));
    else return;
    // The grid would move to another cell, which is right only once the cell is complete.
    if (picking && (!isList || event.key === 'Tab')) return;
    event.preventDefault();
    event.stopPropagation();
  }

  const picker = known.size > 0 && {
    role: 'combobox',
    'aria-expanded': offered.length > 0,
    'aria-controls': id,
    'aria-activedescendant': marked < 0 ? undefined : `${id}-${marked}`,
  };
  return (
    <Popover opened={offered.length > 0} position="bottom-start" offset={3} shadow="md" withRoles={false} transitionProps={{ duration: 0 }}>
      <Popover.Target>
        <input
          ref={input}
          className={classes.editor}
          aria-label={label}
          tabIndex={-1}
          value={draft.text}
          spellCheck={false}
          autoComplete="off"
          {...picker}
          onChange={(event) => write(event.target.value, true)}
          onKeyDown={onKeyDown}
        />
      </Popover.Target>
      {/* The grid takes a press outside itself as leaving the cell. */}
      <Popover.Dropdown
        p={4}
        onMouseDown={(event) => {
          event.preventDefault();
          event.stopPropagation();
        }}
      >
        <ul id={id} role="listbox" aria-label={`Choices for ${label}`} className={classes.choices}>
          {offered.map((name, at) => (
            <li
              key={name}
              id={`${id}-${at}`}
              role="option"
              aria-selected={has(name)}
              data-marked={at === marked || undefined}
              onClick={() => {
                pick(name);
                if (!isList) done();
              }}
            >
              <IconCheck size={14} visibility={has(name) ? undefined : 'hidden'} />
              <span>{name}</span>
            </li>
          ))}
        </ul>
      </Popover.Dropdown>
    </Popover>
  );
}
