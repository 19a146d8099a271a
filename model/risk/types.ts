export const RISK_METHODS = ['listing', 'search'] as const;
export type RiskMethod = (typeof RISK_METHODS)[number];

export const USUAL_RISK = 0.05;

/** As a planner gives them, on a screen or the command line. */
export interface RiskOptions {
  /** The most that the expected share of used shifts that break a limit may be, from 0 to 1. */
  readonly level: number;
  readonly method?: RiskMethod;
  /** Make the plan on half of history, and measure its risk on the other half alone. */
  readonly holdOut?: boolean;
  /** The most jobs to put on standby for each day. */
  readonly standby?: number;
}

/** As the solver takes them. */
export type RiskQuestion = RiskOptions;
