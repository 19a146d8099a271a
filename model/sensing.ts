/** What is asked of `sensors`, and what it adds to an answer. */

/** Methods that can be run alone, to compare them. */
export const SENSOR_METHODS = ['price', 'benders'] as const;

export interface SensorOptions {
  /** Pick among at most this many prepared plans, in place of planning freely. */
  readonly plans?: number;
  /** Guarantee the lowest expected value, in place of the lowest value. */
  readonly average?: boolean;
  /** Choose for the most on average over the logged days. */
  readonly fromLogs?: boolean;
  /** Goes on to solve for other budgets. */
  readonly curve?: boolean;
  /** One of SENSOR_METHODS. */
  readonly method?: string;
}

export interface SensedJob {
  readonly name: string;
  readonly value: number;
  readonly minValue: number;
  /** Where it has one, its reading is a fill. */
  readonly size?: number;
}

export interface ChosenSensor {
  readonly name: string;
  readonly cost: number;
  readonly jobs: readonly SensedJob[];
  /** How far the guarantee falls without this one sensor; null where there was no time to work it out. */
  readonly adds: number | null;
}

/** What can be guaranteed with a sensor budget. Unless it is proven, more may be. */
export interface CurvePoint {
  readonly budget: number;
  readonly value: number;
  readonly proven: boolean;
}

/** A line's score is its `base`, less each job's fall below its usual value times its weight. */
export interface PlaybookLine {
  /** A position in the answer's plans. */
  readonly plan: number;
  readonly base: number;
  readonly weights: readonly number[];
}

/** Using the plan of the line that scores highest keeps the guarantee. */
export interface Playbook {
  readonly jobs: readonly SensedJob[];
  readonly lines: readonly PlaybookLine[];
}

export interface Sensing {
  /** The guarantee with no sensors. */
  readonly blind: number;
  readonly budget: number;
  readonly chosen: readonly ChosenSensor[];
  /** As they were asked. */
  readonly plans?: number;
  readonly average?: boolean;
  readonly fromLogs?: boolean;
  /** In rising order of budget, from no sensors to all. Only after a sweep. */
  readonly curve?: readonly CurvePoint[];
  readonly playbook?: Playbook;
  /** Where the blind plan is not proven best: how far its guarantee still rose after the first half of its search. */
  readonly noise?: number;
}

/** The first row holds the headings. */
export interface SensingTable {
  readonly title: string;
  readonly rows: readonly (readonly (string | number)[])[];
}
