import { forecastVolatility } from '../../../forecast/forecast';
import type { Term } from '../../../forecast/types';
import type { RiskFactor } from '../../../portfolio/market/risk-factor';
import type { VolatilityToExpiry } from '../../results';

/** The annual volatility of an underlying up to any expiry, in percent of its price. */
export class TermForecast {
  private terms?: Term[];

  /** `scale` turns a move of the factor into a share of its price. */
  constructor(
    private readonly factor: RiskFactor,
    private readonly scale: number,
    private readonly day: number,
  ) {}

  to(years: number): VolatilityToExpiry {
    const { factor } = this;
    const posterior = factor.posteriorOn(this.day);
    const annual = 100 * this.scale * Math.sqrt(factor.periodsPerYear);
    const periods = Math.max(1, Math.min(1, years) * factor.periodsPerYear);
    const terms = (this.terms ??= this.forecastTerms());
    if (terms.length === 0) {
      const { volatilities } = factor.filteredTo(this.day, posterior);
      const forecast = annual * factor.scale * volatilities[factor.countBy(this.day)];
      return { forecast, interval: null, converged: posterior?.converged ?? true };
    }
    const later = terms.find(({ horizon }) => horizon >= periods) ?? terms[terms.length - 1];
    const earlier = terms[Math.max(0, terms.indexOf(later) - 1)];
    const share =
      earlier === later
        ? 0
        : Math.min(1, Math.log(periods / earlier.horizon) / Math.log(later.horizon / earlier.horizon));
    const between = (read: (term: Term) => number): number =>
      annual * factor.scale * ((1 - share) * read(earlier) + share * read(later));
    return {
      forecast: between(({ volatility }) => volatility.q50),
      // Over fewer days than the shortest term, realised volatility scatters more widely than over that term.
      interval:
        Math.round(periods) < terms[0].horizon
          ? null
          : [between(({ realised }) => realised.q05), between(({ realised }) => realised.q95)],
      converged: posterior?.converged ?? true,
    };
  }

  private forecastTerms(): Term[] {
    const { factor } = this;
    const posterior = factor.posteriorOn(this.day);
    return posterior
      ? forecastVolatility(posterior, factor.instrument.series, factor.periodsPerYear, true).terms
      : [];
  }
}
