/** What is asked of `sensors`, and what it adds to an answer. */

export interface SensorOptions {
  /** Pick among at most this many prepared plans, in place of planning freely. */
  readonly plans?: number;
  /** Guarantee the lowest expected value, in place of the lowest value. */
  readonly average?: boolean;
  /** Overrides the choice of method. */
  readonly method?: string;
}

export interface ChosenSensor {
  readonly name: string;
  readonly cost: number;
  readonly jobs: readonly { readonly name: string; readonly value: number; readonly minValue: number }[];
  /** How far the guarantee falls without this one sensor; null where there was no time to work it out. */
  readonly adds: number | null;
}

export interface Sensing {
  /** The guarantee with no sensors. */
  readonly blind: number;
  readonly budget: number;
  readonly chosen: readonly ChosenSensor[];
}
