import { z } from 'zod';
import { LIMITS } from '../../model/limits.ts';
import { SCENARIO_GOALS } from '../../model/outlook.ts';
import { PRIORITY_INPUTS } from './priority-handlers.ts';
import { OPTION_INPUTS } from './questions/index.ts';
import { TOPICS } from '../../model/stored.ts';
import { TEAM_KINDS } from '../../model/teams.ts';
import { MAP_ATTACHMENT, RECORD_ATTACHMENT } from '../../model/streets/record.ts';
import { TABLE_NAMES } from '../../model/tables.ts';
import { STREET_INPUTS } from '../streets/inputs.ts';
import type { InputOf, Method } from './contract.ts';
import { AIMS, REACHES } from '../../model/today/replanning.ts';
import { TODAY_INPUTS } from './today-handlers.ts';
import { FALLBACK_INPUTS, TODAY } from './fallback-handlers.ts';
import { FILE_INPUTS } from './file-inputs.ts';
import { LOOKS } from './look.ts';

const allDiffer = (items: readonly unknown[]): boolean => new Set(items).size === items.length;
const nothing = z.strictObject({});
const count = z.number().int().nonnegative();
const rows = z.array(z.array(z.string()));
const sheet = z.object({ columns: z.array(z.string()), rows, notes: z.array(z.string()).optional(), semicolons: z.boolean().optional() });
const table = z.enum(TABLE_NAMES);
const edit = z.union([z.object({ table, at: count, remove: count, rows }), z.object({ table, sheet })]);
const texts = z.array(z.string());
const patch = z.union([
  z.object({ table, sheet: sheet.extend({ ids: texts.refine(allDiffer).optional() }) }),
  z.object({
    table,
    columns: texts,
    removed: texts,
    changed: z.array(z.object({ id: z.string(), cells: z.array(z.tuple([count.max(LIMITS.columns), z.string()])) })),
    added: z
      .array(z.object({ after: z.string().nullable(), ids: texts, rows }).refine((run) => run.ids.length === run.rows.length))
      .refine((runs) => allDiffer(runs.flatMap(({ ids }) => ids)) && allDiffer(runs.map(({ after }) => after))),
  }),
]);
const attachment = z.object({
  name: z.string().refine((name) => name !== RECORD_ATTACHMENT && name !== MAP_ATTACHMENT),
  content: z.string().nullable(),
});
const id = z.number().int();
const job = z.string();
const place = z.object({ worker: z.string(), start: z.string(), before: job.optional() }).optional();
const move = z.object({ kind: z.literal('move'), job, to: place, from: place });
const adjustment = z.discriminatedUnion('kind', [
  move,
  z.object({
    kind: z.literal('pin'),
    job,
    at: z
      .string()
      .regex(/^\d\d:\d\d$/)
      .optional(),
    require: z.boolean().optional(),
    everyDay: z.boolean().optional(),
  }),
  z.object({ kind: z.enum(['unpin', 'toggle']), job }),
  z.object({ kind: z.literal('recheck') }),
]);
const sensorOptions = z.object({
  plans: count.min(1).optional(),
  average: z.boolean().optional(),
  fromLogs: z.boolean().optional(),
  curve: z.boolean().optional(),
  method: z.string().optional(),
});
const replanOptions = z.object({
  scenario: z.string().optional(),
  now: z.string().optional(),
  moves: count.optional(),
  aim: z.enum(AIMS).optional(),
  days: z.enum(REACHES).optional(),
});

/** The window is not trusted: every input is checked against its shape. */
export const INPUTS: { readonly [Name in Method]: z.ZodType<InputOf<Name>> } = {
  ...FILE_INPUTS,
  ...PRIORITY_INPUTS,
  ...FALLBACK_INPUTS,
  ...TODAY_INPUTS,
  ...STREET_INPUTS,
  state: nothing,
  welcome: nothing,
  create: z.object({ name: z.string(), team: z.enum(TEAM_KINDS).optional(), currency: z.string().max(10).optional() }),
  openExample: z.object({ id: z.string() }),
  open: z.object({ path: z.string().optional() }),
  close: nothing,
  edit: z.object({ revision: count, edits: z.array(edit) }),
  change: z.object({ key: z.string(), patches: z.array(patch), attachments: z.array(attachment).optional() }),
  attachment: attachment.pick({ name: true }),
  undo: nothing,
  redo: nothing,
  start: z.object({
    topic: z.enum(TOPICS),
    seconds: z.number().positive().max(86_400),
    readings: sheet.optional(),
    options: sensorOptions.optional(),
    goal: z.enum(SCENARIO_GOALS).optional(),
    replan: replanOptions.optional(),
    ...OPTION_INPUTS,
  }),
  stop: nothing,
  setLook: z.object({ look: z.enum(LOOKS) }),
  tryMove: z.object({ id, move: move.optional() }),
  adjustPlan: z.object({ id, adjustment }),
  namePlan: z.object({ id, name: z.string().max(200) }),
  openPlan: z.object({ id }),
  deletePlan: z.object({ id }),
  keptAnswers: z.object({ topic: z.enum(TOPICS) }),
  threats: z.object({ id }),
  exportThreats: z.object({ id }),
  readPlan: z.object({ id }),
  adoptPlan: z.object({ id, plan: count.optional(), today: TODAY.optional() }),
  adoptLevel: z.object({ id, overruns: count }),
};
