/** The fields that hold typed text which is not saved yet. */
import { useLayoutEffect, useRef, useState } from 'react';
import { update } from './store.ts';

const open = new Set<() => void>();

/** While an editor is held, the header does not say Saved. Returns the function that releases it. */
export function holdEditor(commit: () => void): () => void {
  open.add(commit);
  update({ typing: true });
  return () => {
    open.delete(commit);
    update({ typing: open.size > 0 });
  };
}

/** Comes before every command, and before the project or the page goes. */
export function commitEditors(): void {
  for (const commit of [...open]) commit();
}

export interface Draft<Value> {
  readonly draft: Value | undefined;
  readonly write: (value: Value) => void;
  readonly commit: () => void;
  readonly discard: () => void;
}

/**
 * What she is typing. It is saved by `commit`, before any command, and when its field goes. `save` is the one that was given when she
 * began, so the text reaches the row that she saw then.
 */
export function useDraft<Value>(save: (value: Value) => void, onInterrupted?: () => void): Draft<Value> {
  const [draft, setDraft] = useState<Value>();
  const held = useRef<{ value: Value; save: typeof save; release: () => void }>(undefined);

  function close(saving: boolean): void {
    const editor = held.current;
    if (!editor) return;
    held.current = undefined;
    if (saving) editor.save(editor.value);
    editor.release();
    setDraft(undefined);
  }

  function interrupt(): void {
    close(true);
    onInterrupted?.();
  }

  function write(value: Value): void {
    held.current = { ...(held.current ?? { save, release: holdEditor(interrupt) }), value };
    setDraft(value);
  }

  useLayoutEffect(() => () => close(true), []);
  return { draft, write, commit: () => close(true), discard: () => close(false) };
}
