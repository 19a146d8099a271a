/** As a planner gives them, on a screen or the command line. */
export interface StaffingOptions {
  readonly method?: string;
}

/** As the solver takes them. */
export type StaffingQuestion = StaffingOptions;

/** What the question adds to an answer. */
export interface Staffing {
  readonly method: string;
}
