/** As a planner gives them, on a screen or the command line. */
export interface BookingOptions {
  readonly method?: string;
}

/** As the solver takes them. */
export type BookingQuestion = BookingOptions;

/** What the question adds to an answer. */
export interface Booking {
  readonly method: string;
}
