/** Looking through findings, and putting them to rest. */
export type ReviewUseCases = Record<never, never>;
