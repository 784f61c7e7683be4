import type { StepKind } from '../engine/types';

export const CREDIBLE_INTERVAL = '90% credible interval';
export const PREDICTION_INTERVAL = '90% prediction interval';

export const STEP_LABELS: Record<StepKind, string> = {
  fit: 'Fit',
  refit: 'Refit',
  uvb: 'UVB',
  seq: 'Seq-SVB',
};

/** JSON and CSV call a status `fresh`. */
export const statusInWords = (status: string): string => (status === 'fresh' ? 'up to date' : status);

/**
 * A short explanation of each term, for a reader who has not met it. Each stands under the place where the manual gives
 * its method: a page of `docs`, and a heading's slug.
 */
export const GLOSSARY = {
  'methods#models': {
    variance:
      'How volatility answers to past returns. The recommended model suits most series, and makes its own choices.',
    order:
      'How many past days of squared returns (p) and of variance (q) enter the model. With q = 0 it is ARCH(p).',
    distribution:
      'The distribution of the standardised residuals: how heavy their tails are, and whether the two tails differ.',
    mean: 'The expected return. Zero suits most prices; a drifting or smoothed series needs more.',
    persistence:
      'The share of a shock to the variance that is left a day later. Near 1, shocks fade very slowly.',
  },
  'forecasts#auto': {
    auto: 'The forecaster that Volcast recommends. It weighs recent moves against a level that drifts over years, and learns the weights from the series. Where the file has a daily range, realised variance or implied volatility, it uses them too.',
  },
  'forecasts#credible-and-prediction-intervals': {
    term: 'The volatility expected over the whole stretch. Its prediction interval is where the volatility that you measure afterwards falls, nine times in ten.',
    band: 'How uncertain the forecast itself is, because the model’s parameters, and Auto’s moving averages, are estimates. It leaves out the shocks still to come, so volatility will often turn out beyond it.',
    realised:
      'Nine times in ten, the volatility that you measure afterwards from the stretch’s own returns falls in this range. It counts the shocks still to come, so plan with this one.',
  },
  'forecasts#out-of-sample-performance': {
    record:
      'Each model’s loss (QLIKE) on days that it had not seen, over the baseline’s. Under 1 is better than the baseline. Noise means that a test cannot tell it from the best.',
    yardstick:
      'Nothing is fitted in these two. EWMA weights past squared returns by 0.94 a day; the baseline blends it with the last year’s and the last ten years’ mean square, and is much the harder to beat.',
    pastForecasts:
      'Each point was forecast from earlier days alone, and is set against the root mean square of the returns that followed.',
  },
  'methods#priors': {
    prior:
      'What is assumed before seeing the prices. The weak prior suits any unit of return; the paper’s prior pulls ω upwards.',
  },
  'methods#inference': {
    method:
      'How the posterior is found. Fast is tuned variational Bayes; the two algorithms are the paper’s as published; MCMC is exact and slow; maximum likelihood uses no prior.',
    posterior:
      'What the prices say about a parameter: a distribution over its values, not a single estimate.',
    interval: 'The parameter lies in this range with 90% posterior probability.',
    pairs:
      'Joint draws of two parameters. A slanted cloud means that the prices cannot tell one from the other.',
    elbo: 'The evidence lower bound, which the fit raises step by step. A trace that has levelled off has converged. Under auto it covers only the last ten years.',
    paretoK:
      'Pareto k̂ measures how well the approximation covers the exact posterior: good under 0.5, usable to 0.7.',
    mcmc: 'Markov chain Monte Carlo samples the exact posterior. It is far slower, and serves as the yardstick.',
    accuracy:
      'The overlap of two densities: 100% when they are the same. Above 90% the difference rarely matters.',
    rHat: 'Compares the MCMC chains with each other. Under 1.01 they agree; over 1.05 they have not converged.',
    effectiveSampleSize: 'The number of independent draws that the correlated MCMC draws are worth.',
    refine: 'Corrects the shape of the approximation by importance sampling, at some cost in time.',
    family:
      'Full lets parameters be correlated. Diagonal (mean-field) does not, and understates their uncertainty.',
    factor:
      'Whether the optimiser works on the Cholesky factor of the covariance or of its inverse, the precision.',
    samples: 'The number of draws S that estimate the gradient at each step.',
    iterations: 'The most steps that the method may take.',
    seed: 'Fixes the random numbers: the same seed gives the same result.',
    logEvidence:
      'The log probability of the returns under the model, averaged over its prior. Higher is better.',
  },
  'methods#results': {
    volatility:
      'The standard deviation of a day’s return, in percent, or of a level’s change, in its unit. The annualised figure is that times the square root of the periods in a year.',
    change:
      'How far the next-day volatility moved from the forecast made one day earlier, as a share of that forecast.',
    longRun:
      'The level that volatility returns to when there is no news. The posterior median is shown, since it is very unsure when persistence is near 1.',
    halfLife:
      'The trading days it takes for half of the gap between the variance and its long-run level to close.',
    candidates:
      'Each model fitted to the whole history. BIC tells how well it describes the past, which is not how well it forecasts: for that, read the out-of-sample performance.',
    logLikelihood:
      'How well the model fits the returns at its estimate. Higher is better, but extra parameters always raise it.',
    aic: 'Akaike’s criterion: the fit, with a light penalty for each parameter. Lower is better.',
    bic: 'The Bayesian information criterion: the fit, with a penalty for each parameter. Lower is better; a gap over 6 is strong evidence.',
    modelProbability:
      'The posterior probability that this is the right model among those listed, from even odds.',
  },
  'methods#updating': {
    strategy:
      'UVB takes in only the new day, with the last posterior as its prior. Seq-SVB uses the whole history again. Auto uses UVB, and Seq-SVB now and then or after a surprise.',
    ledger: 'The forecast as it stood at each day’s close. Later runs never rewrite it.',
    drift: 'How far the daily updated posterior has moved from a new fit on the same prices.',
  },
  'risk#value-at-risk-and-expected-shortfall': {
    var: 'Value-at-risk: the loss, as a share of the position or in a level’s own unit, that is exceeded with probability 1 − level. Beyond one period it is simulated, never scaled by √time.',
    es: 'Expected shortfall: the average loss in the cases where the value-at-risk is exceeded.',
    plugIn:
      'How much greater the figure is than the plug-in one, which takes the parameters as known. At 95% it can be smaller, since parameter uncertainty moves weight from the shoulders to the tails.',
    whatIf:
      'Adds one imagined day with this move after the last price, and forecasts from there with the parameters as they are.',
    dv01: 'The money lost when the yield rises by one basis point: positive for a bond that you own, negative for one sold short.',
  },
  'risk#backtest': {
    backtest:
      'Each past day is forecast from the days before it alone, and the forecast is held against what then happened.',
    exception:
      'A day whose loss was greater than its value-at-risk. At 99% about one day in a hundred should be.',
    kupiec:
      'Tests whether the number of exceptions fits the level. A p-value under 0.05 says that it does not.',
    independence:
      'Christoffersen’s test of whether exceptions come in runs. A p-value under 0.05 says that they do, so the model reacts too slowly.',
    conditionalCoverage:
      'Christoffersen’s joint test of the number of exceptions and their independence. A p-value under 0.05 rejects the value-at-risk.',
    esTest:
      'Du and Escanciano’s test of whether the losses in the tail were as large as forecast. A p-value under 0.05 says that they were not.',
    zone: 'The Basel traffic light, which supervisors count over the last 250 days. At 99% it is green up to 4 exceptions, yellow from 5 and red from 10.',
    qlike: 'Scores variance forecasts on days that the model had not seen. Lower is better.',
    logScore: 'Scores the whole forecast distribution on days that the model had not seen. Higher is better.',
    baseline:
      'What desks commonly use: an exponentially weighted average of squared returns (EWMA, λ = 0.94), and the quantile of the last 250 returns (historical simulation).',
  },
  'risk#diagnostics': {
    residuals: 'Returns divided by their fitted volatility. Under a good model they show no pattern.',
    pValue:
      'The chance of a result at least this extreme if the model were right. Under 0.05 counts against the model.',
    'ljung-box':
      'Tests whether past residuals predict the next one, which would call for a model of the mean.',
    'ljung-box-squares':
      'Tests whether large residuals still come in clusters after the model has done its work.',
    'arch-lm': 'Engle’s test of whether past squared residuals predict the next one.',
    'sign-bias':
      'Engle and Ng’s test of whether falls and rises move volatility in a way that the model misses.',
    qq: 'Sorted residuals against what the fitted distribution expects. Points off the line at the ends mean that the tails are wrong.',
    newsImpact: 'The next day’s volatility after a given return, starting from an average day.',
  },
  'portfolio#contributions': {
    componentVar:
      'The part of the book’s VaR or ES that comes from a position, given all the others. The components add up to the whole, and a hedge’s is negative.',
    standaloneVar: 'The VaR that a position or a desk would have if the book held nothing else.',
    diversification:
      'The positions’ standalone figures, added up, less the book’s. It is what the book gains from their not all losing at once. VaR does not always gain, so a small book can lose a little.',
  },
  'portfolio#method': {
    riskInterval:
      'How uncertain the figure itself is, from parameter uncertainty and the sampling error of the tail. It is not a range of losses.',
    bookVar:
      'Value-at-risk: the loss that the book should exceed on one day in 100. It comes from a volatility model fitted to the P&L that today’s positions would have made in the past.',
    bookEs:
      'Expected shortfall: the average loss on the worst 2.5% of days, the measure that the Basel market-risk rules use.',
  },
  'portfolio#backtest': {
    pinball:
      'The mean pinball loss of the 99% VaR, which penalises both a VaR that is exceeded and one that is needlessly high. Lower is better.',
    replay:
      'Today’s positions, held constant, against the VaR that would have been forecast for each past day from the days before it.',
  },
  'fund#the-nav': {
    nav: 'The net asset value: what the fund is worth. Limits and rules can be stated as shares of it.',
  },
  'fund#benchmark-and-betas': {
    beta: 'The slope of the book’s return on the series’ return, from today’s positions replayed over the last 250 days.',
    trackingError:
      'The standard deviation of the book’s return less the benchmark’s, by the year, from today’s positions replayed over the last 250 days.',
    relativeVar: 'The book’s 20-day 99% VaR divided by that of the benchmark held at the NAV.',
  },
  'instruments#watch-many': {
    status:
      'Up to date: the prices are current. Stale: the file has brought no recent prices. Warning: today’s figures may be wrong, and Review says why. Failed: the last update did not work, and the last good figures are shown.',
  },
  'portfolio#challengers': {
    challengers:
      'The same VaR by two plainer methods: the last 250 days as they were, and a normal distribution with an exponentially weighted variance (λ = 0.94). A warning says when the headline is far from both.',
  },
  'books#limits-and-alerts': {
    limitUsed:
      'The figure as a share of the limit that you set. An update that takes it over 100% raises an alert.',
  },
  'portfolio#change-since-yesterday': {
    varChange:
      'The move in the 99% VaR since the close before, split into trades and market moves. The parts add up.',
  },
  'portfolio#longer-horizons': {
    horizons: 'Beyond one day, losses are simulated with the book’s volatility moving from day to day.',
  },
  'portfolio#correlations': {
    correlations:
      'The correlations forecast for the next day, ordered so that instruments that move together stand side by side. In a large book a cell is the mean of a block of pairs.',
    pairHistory: 'The correlation as it was forecast after each close, and its long-run level.',
  },
  'portfolio#scenarios': {
    crises:
      'Today’s positions, moved as prices, yields and currencies moved between two closes. A market that fell much further between dates of its own has those dates. A holding with no data then follows a proxy, and is named.',
    worstDays: 'The past days on which today’s positions would have lost most, at those days’ own size.',
    stressedVar:
      'VaR and ES from the plain history of the year in which today’s positions would have had their largest ES.',
    shock:
      'A move that you invent. The other holdings either make the move that their co-movement with it over two weeks leads one to expect, or stand still.',
  },
  'portfolio#trades-and-hedges': {
    trade: 'The book’s risk with these trades added to it. Nothing is stored.',
    hedge:
      'For each followed instrument, the single trade that leaves the book with the least variance. It is shown only if it lowers the VaR and would have lowered the recent volatility. Costs and liquidity are not counted.',
  },
  record: {
    bookLedger:
      'The figures as they stood at each close, and the P&L since the close before. Each row is that close’s standing revision.',
    run: 'A run is one book at one close, with its positions, the checksums of its inputs and all its figures. It never changes: late or corrected data give a revision, and the last revision stands.',
  },
  'record#pl-and-the-change-in-var': {
    hypotheticalPnl:
      'What the positions of the close before would have made if nothing had been traded. It is the P&L that the VaR forecasts.',
    actualPnl: 'What the book really made, with trades, fees and income, from the file that you linked.',
  },
  'portfolio#allocation': {
    allocation:
      'New values for the same instruments, from risk alone: expected returns and costs play no part. Yields and other levels stay as they are.',
  },
  'findings#suspect-moves': {
    finding:
      'A finding is judged by what it does to today’s figures. Accept what is real, and correct only what is wrong.',
  },
  'fund#rules': {
    rules: 'The figures that the rule asks for, from this book’s positions, NAV and record.',
  },
};

type Place = keyof typeof GLOSSARY;
export type TermId = { [Each in Place]: keyof (typeof GLOSSARY)[Each] }[Place];

export function helpFor(term: TermId): { text: string; method: string } {
  const [[method, texts]] = Object.entries<Record<string, string>>(GLOSSARY).filter(
    ([, each]) => term in each,
  );
  return { text: texts[term], method };
}
