import { RECOMMENDED_MODEL } from '../catalogue';
import { expectedVolatilities, HORIZON_DAYS } from '../forecast/forecast';
import type { Check } from './fitted';
import { setting, warning, words } from './words';

const MONTH = 22;
const LARGEST_RATIO = 2;

/** A forecast far beyond the wildest month of the series is the model's own doing. `auto` cannot give one. */
export const runawayForecast: Check = ({ posterior, series, returns }) => {
  if (posterior.model.variance === RECOMMENDED_MODEL) return false;
  let wildest = 0;
  for (let day = 0, squares = 0; day < returns.length; day++) {
    squares += returns[day] ** 2 - (day < MONTH ? 0 : returns[day - MONTH] ** 2);
    wildest = Math.max(wildest, squares / MONTH);
  }
  const ratio = Math.max(...expectedVolatilities(posterior, series, HORIZON_DAYS)) / Math.sqrt(wildest);
  return (
    ratio > LARGEST_RATIO &&
    warning(
      'runaway-forecast',
      words`The forecast reaches ${ratio < 100 ? ratio.toFixed(1) : 'over 100'} times the volatility of the wildest ${MONTH} returns in the series. The model has overreacted or does not settle, so do not rely on it. Use ${setting('variance', RECOMMENDED_MODEL)}.`,
      { figures: { ratio } },
    )
  );
};
