import { InputError } from '../../errors';
import { setting, words } from '../../findings/words';
import { fractionOf } from '../curve/curve';
import type { ContractKind } from '../kind';
import { addConverted } from '../market/quote';
import { checkSize, typeOf } from '../row';

/** A bond known only by its value and its DV01 against a yield: the rate risk of the one, the currency risk of the other. */
export const duration: ContractKind = {
  covers: ({ dv01, value, type }) => Boolean(dv01 && value) && type !== 'future',

  needs(row, listing) {
    checkSize(row);
    return { traded: [listing.underlyingOf(row)], others: [] };
  },

  build(row, market) {
    const factor = market.factor(market.listing.underlyingOf(row), row.place);
    if (!factor.levelUnit)
      throw new InputError(
        'dv01-of-price',
        words`${row.place}: A DV01 is for a yield, and ${factor.name} is not read as one. Read it with ${setting('values', 'level')}, or leave out the DV01.`,
      );
    const { quote: currency, price: rate } = market.quote(row, row.rates);
    const [value, dv01] = [row.position.value, row.position.dv01].map(
      (amount) => (amount ?? 0) * row.unit * rate,
    );
    const perUnit = -1e4 * dv01 * fractionOf(factor);
    return {
      pricer: {
        value,
        isLinear: true,
        exposures: [{ factor, cause: 'rate', exposure: perUnit }, ...currency.exposures('currency', value)],
        addPnl(scenarios, pnl) {
          const moves = scenarios.movesOf(factor);
          addConverted(pnl, scenarios, currency, value, (local) => {
            for (let s = 0; s < local.length; s++) local[s] += perUnit * moves[s];
          });
        },
      },
      details: { type: typeOf(row.position) || 'bond', label: factor.name, exposure: value, dv01, perUnit },
    };
  },
};
