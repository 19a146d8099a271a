/** All that the window may ask of the main process, and all that it is told. Types only: the renderer imports this. */
import type { Adjustment, Move, Trial } from '../../model/adjustments.ts';
import type { Answer } from '../../model/answer.ts';
import type { Patch } from '../../model/editing/patches.ts';
import type { TodayOptions } from '../../model/fallbacks/types.ts';
import type { Fault } from '../../model/faults.ts';
import type { ReplanOptions, ScenarioGoal } from '../../model/outlook.ts';
import type { OptionsOf } from '../../model/questions.ts';
import type { SensorOptions } from '../../model/sensing.ts';
import type { Sheet } from '../../model/sheets.ts';
import type { Edit } from '../../model/editing/edits.ts';
import type { KeptPlan, StoredAnswer, Topic } from '../../model/stored.ts';
import type { TeamKind } from '../../model/teams.ts';
import type { StreetApi } from '../streets/contract.ts';
import type { FallbackApi } from './fallback-contract.ts';
import type { Delivery, FileApi } from './file-contract.ts';
import type { PriorityApi } from './priority-contract.ts';
import type { TodayApi } from './today-contract.ts';
import type { Saved, OpenProject, ProjectNews } from './project-contract.ts';

export type * from './file-contract.ts';
export type * from './project-contract.ts';
export type { Offer } from './today-contract.ts';

/** One thing that the planner did to her tables. */
export interface Change {
  readonly patches: readonly Patch[];
  /** Texts to keep by name; null removes one. */
  readonly attachments?: readonly { readonly name: string; readonly content: string | null }[];
}

export type Look = 'auto' | 'light' | 'dark';

export interface Progress {
  readonly topic: Topic;
  /** Milliseconds since 1970. */
  readonly began: number;
  readonly deadline: number;
  readonly best?: Answer;
}

/** Why a run left the earlier answer on screen. */
export interface Unreplaced {
  readonly id: number;
  readonly reason: string;
}

export interface Example {
  readonly id: string;
  readonly name: string;
  readonly description: string;
}

export interface Welcome {
  readonly examples: readonly Example[];
  readonly recent: readonly { readonly name: string; readonly path: string }[];
  /** Where new projects go. Absent where the host has dialogs of its own, and asks. */
  readonly folder?: string;
}

type Nothing = Record<string, never>;

export interface Api extends FallbackApi, FileApi, PriorityApi, StreetApi, TodayApi {
  state(input: Nothing): { project: OpenProject | null; progress: Progress | null; look: Look; stamp: number };
  setLook(input: { look: Look }): void;
  welcome(input: Nothing): Welcome;
  create(input: { name: string; team?: TeamKind; currency?: string }): void;
  openExample(input: { id: string }): void;
  /** Without a path, the host asks for one. */
  open(input: { path?: string }): void;
  close(input: Nothing): void;
  edit(input: { revision: number; edits: readonly Edit[] }): Saved;
  /** Unlike `edit` it goes by ids, so it needs no revision. It reaches the project of this key even if that has just been closed. */
  change(input: Change & { key: string }): Saved | null;
  /** A text that the open project keeps by this name. */
  attachment(input: { name: string }): string | null;
  undo(input: Nothing): void;
  redo(input: Nothing): void;
  start(
    input: {
      topic: Topic;
      seconds: number;
      readings?: Sheet;
      options?: SensorOptions;
      goal?: ScenarioGoal;
      replan?: ReplanOptions;
    } & Partial<OptionsOf>,
  ): void;
  stop(input: Nothing): void;
  /** What a move would do to a plan; without one, what the plan is worth by today's tables. Nothing is saved. */
  tryMove(input: { id: number; move?: Move }): Trial;
  adjustPlan(input: { id: number; adjustment: Adjustment }): ProjectNews;
  /** An empty name takes the name away. */
  namePlan(input: { id: number; name: string }): ProjectNews;
  openPlan(input: { id: number }): ProjectNews;
  deletePlan(input: { id: number }): ProjectNews;
  /** Newest first. `openPlan` brings any of them back. */
  keptAnswers(input: { topic: Topic }): KeptPlan[];
  /** What is known so far of the threats to a plan. The first call starts the work; ask again until it is done. */
  threats(input: { id: number }): { answer?: Answer; done: boolean };
  exportThreats(input: { id: number }): Delivery;
  readPlan(input: { id: number }): StoredAnswer;
  /** Takes a plan for scenarios, a mended plan or, by its position, one of several as the plan. The day that it is for goes into the tables. */
  adoptPlan(input: { id: number; plan?: number; today?: TodayOptions }): ProjectNews;
  /** Takes a level of the price of caution as the setting, and its plan as the plan. */
  adoptLevel(input: { id: number; overruns: number }): ProjectNews;
}

export type Method = keyof Api;
export type InputOf<Name extends Method> = Parameters<Api[Name]>[0];
export type OutputOf<Name extends Method> = ReturnType<Api[Name]>;

export type MenuCommand = 'new' | 'open' | 'import' | 'export' | 'backups' | 'close' | 'undo' | 'redo' | 'plan';

export type ApiEvent =
  | { readonly type: 'project'; readonly project: OpenProject | null; readonly stamp: number }
  | { readonly type: 'progress'; readonly progress: Progress }
  | { readonly type: 'news'; readonly news: ProjectNews }
  | { readonly type: 'finished'; readonly news?: ProjectNews; readonly failure?: string; readonly unreplaced?: Unreplaced }
  | { readonly type: 'warning'; readonly message: string }
  | { readonly type: 'open'; readonly path: string }
  | { readonly type: 'command'; readonly command: MenuCommand };

export type Reply =
  { readonly ok: true; readonly output: unknown } | { readonly ok: false; readonly message: string; readonly faults: readonly Fault[] };

/** The whole of what a host gives the window. The desktop's replies and events are JSON text. */
export interface Bridge<Replied = Reply, Told = ApiEvent> {
  invoke(method: Method, input: unknown): Promise<Replied>;
  subscribe(listener: (event: Told) => void): void;
}

export type Handlers = { readonly [Name in Method]: (input: InputOf<Name>) => OutputOf<Name> | Promise<OutputOf<Name>> };
