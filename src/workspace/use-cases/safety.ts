/** Backups, checks and undoing a removal, each one job on one worker. */
export type SafetyUseCases = Record<never, never>;

/** Those that the caller's side directs. */
export type SafetyParallelUseCases = Record<never, never>;
