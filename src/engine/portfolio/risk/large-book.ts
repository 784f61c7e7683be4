// Where a book counts as large, and its parts are no longer fitted one by one.

/** Up to so many risk factors, each is filtered by its own model. */
export const MOST_MODELLED_FACTORS = 30;

/** Up to so many positions, each has the standalone VaR of a model of its own. */
export const MOST_MODELLED_POSITIONS = 30;
