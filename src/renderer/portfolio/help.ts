import type { Help } from '../../format/glossary';

/** What each figure of a book means, and where its method stands. */
export const HELP = {
  var: {
    text: 'Value-at-risk: the loss that the book should exceed on one day in 100. It comes from a volatility model fitted to the P&L that today’s positions would have made in the past.',
    method: 'portfolio#method',
  },
  es: {
    text: 'Expected shortfall: the average loss on the worst 2.5% of days, the measure that the Basel market-risk rules use.',
    method: 'portfolio#method',
  },
  challengers: {
    text: 'The same VaR by two plainer methods: the last 250 days as they were, and a normal distribution with an exponentially weighted variance (λ = 0.94). A warning says when the headline is far from both.',
    method: 'portfolio#challengers',
  },
  limit: {
    text: 'The figure as a share of the limit that you set. An update that takes it over 100% raises an alert.',
    method: 'books#limits-and-alerts',
  },
  change: {
    text: 'The move in the 99% VaR since the close before, split into trades and market moves. The parts add up.',
    method: 'portfolio#change-since-yesterday',
  },
  horizons: {
    text: 'Beyond one day, losses are simulated with the book’s volatility moving from day to day.',
    method: 'portfolio#longer-horizons',
  },
  correlations: {
    text: 'The correlations forecast for the next day, ordered so that instruments that move together stand side by side. In a large book a cell is the mean of a block of pairs.',
    method: 'portfolio#correlations',
  },
  pair: {
    text: 'The correlation as it was forecast after each close, and its long-run level.',
    method: 'portfolio#correlations',
  },
  crises: {
    text: 'Today’s positions, moved as prices, yields and currencies moved between two closes. A market that fell much further between dates of its own has those dates. A holding with no data then follows a proxy, and is named.',
    method: 'portfolio#scenarios',
  },
  worstDays: {
    text: 'The past days on which today’s positions would have lost most, at those days’ own size.',
    method: 'portfolio#scenarios',
  },
  stressed: {
    text: 'VaR and ES from the plain history of the year in which today’s positions would have had their largest ES.',
    method: 'portfolio#scenarios',
  },
  shock: {
    text: 'A move that you invent. The other holdings either make the move that their co-movement with it over two weeks leads one to expect, or stand still.',
    method: 'portfolio#scenarios',
  },
  trade: {
    text: 'The book’s risk with these trades added to it. Nothing is stored.',
    method: 'portfolio#trades-and-hedges',
  },
  hedge: {
    text: 'For each followed instrument, the single trade that leaves the book with the least variance. It is shown only if it lowers the VaR and would have lowered the recent volatility. Costs and liquidity are not counted.',
    method: 'portfolio#trades-and-hedges',
  },
  ledger: {
    text: 'The figures as they stood at each close, and the P&L since the close before. Each row is that close’s standing revision.',
    method: 'record',
  },
  run: {
    text: 'A run is one book at one close, with its positions, the checksums of its inputs and all its figures. It never changes: late or corrected data give a revision, and the last revision stands.',
    method: 'record',
  },
  hypothetical: {
    text: 'What the positions of the close before would have made if nothing had been traded. It is the P&L that the VaR forecasts.',
    method: 'record#pl-and-the-change-in-var',
  },
  actual: {
    text: 'What the book really made, with trades, fees and income, from the file that you linked.',
    method: 'record#pl-and-the-change-in-var',
  },
  backtest: {
    text: 'Today’s positions, held constant, against the VaR that would have been forecast for each past day from the days before it.',
    method: 'portfolio#backtest',
  },
  allocation: {
    text: 'New values for the same instruments, from risk alone: expected returns and costs play no part. Yields and other levels stay as they are.',
    method: 'portfolio#allocation',
  },
} satisfies Record<string, Help>;
