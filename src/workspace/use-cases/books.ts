/** The use cases of books that are one job on one worker. */
export type BookUseCases = Record<never, never>;

/** The use cases of books that spread over the workers. */
export type BookParallelUseCases = Record<never, never>;

/** The pieces that those are made of. */
export type BookStepJobs = Record<never, never>;
