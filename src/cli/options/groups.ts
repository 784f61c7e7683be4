import type { Option } from 'commander';
import { DISTRIBUTION_CHOICES, MEAN_CHOICES, VARIANCE_CHOICES } from '../../engine/catalogue';
import type { Choice } from '../../engine/choice';
import { choice, flag, group, valued } from './builders';
import { filled, listed, money, number, order, orNone, positive, positiveMoney, whole } from './values';

export const withoutAsking = (): Option => flag('--yes', 'do not ask first, even if books rest on it');

const LARGEST_SEED = 2 ** 32 - 1;

export const seed = (): Option =>
  valued('--seed <n>', 'the same seed gives the same output (a fixed default)', whole(0, LARGEST_SEED));

/** With a line of help for each choice. */
function part(name: string, choices: Choice<string>[], help: string): Option {
  const lines = choices.map((each) => `${each.name}: ${each.help}`);
  return choice(
    name,
    choices.map((each) => each.name),
    [help, ...lines, ''].join('\n'),
  );
}

export const model = (help = 'the variance model', choices = VARIANCE_CHOICES): Option =>
  part('--model', choices, help);

export const dist = (): Option =>
  part('--dist', DISTRIBUTION_CHOICES, 'the distribution of the standardised residuals');

export const mean = (): Option => part('--mean', MEAN_CHOICES, 'the mean of the returns');

export const fitting = (): Option[] => [
  ...group('Model (by default GARCH(1,1), skew-t, zero mean, weak prior):', [
    model(),
    valued('--order <p,q>', 'lags of the squared shock and of the variance; Q = 0 is ARCH', order),
    dist(),
    mean(),
    choice('--prior', ['weak', 'paper'], 'the prior'),
  ]),
  ...group('Method (by default fast):', [
    choice('--method', ['fast', 'rt', 'cv', 'mcmc', 'mle'], 'how to fit'),
    flag('--refine', 'correct the posterior by importance sampling'),
    choice('--family', ['full', 'diagonal'], 'the covariance of the approximation'),
    choice('--factor', ['covariance', 'precision'], 'which matrix rt and cv factorise'),
    valued('--samples <s>', 'draws for each gradient', whole(1, 10_000)),
    valued('--iterations <n>', 'the most iterations, or the steps of mcmc', whole(1, 10_000_000)),
    seed(),
  ]),
];

/** The engine states the bounds of levels and horizons, and refuses what lies beyond. */
export const levels = (): Option =>
  valued(
    '--level <levels>',
    'confidence levels, separated by commas (0.95,0.975,0.99)',
    listed(number('levels such as 0.99')),
  );

export const horizons = (): Option =>
  valued(
    '--horizon <days>',
    'horizons up to 2520, in days or the periods of the data, separated by commas (1,10)',
    listed(number('whole days, such as 10')),
  );

const DV01_HELP = 'for a yield, the money lost when it rises by a basis point';
const dv01 = money('an amount other than 0', (value) => value !== 0);

export const risk = (): Option[] =>
  group('Risk:', [
    levels(),
    horizons(),
    valued('--position <value>', 'the value of a position, to give losses in money', positiveMoney),
    flag('--short', 'for a short position'),
    valued('--dv01 <money>', DV01_HELP, dv01).conflicts(['position', 'short']),
    valued(
      '--what-if <percent>',
      "also the figures after a log return of so many percent, such as -5; for a level, a move in its file's unit",
      number('a move from -1000 to 1000', (move) => Math.abs(move) <= 1000),
    ),
    flag('--simple-return', 'take --what-if as a simple return, as the window does'),
  ]);

export const posterior = (): Option[] =>
  group('Posterior:', [
    valued('--draws <out.csv>', 'write equally weighted posterior draws', filled),
    valued('--n-draws <n>', 'how many draws (10000)', whole(1, 2_000_000)),
    flag('--check-mcmc', "also run MCMC, and give each parameter's accuracy against it"),
  ]);

export const strategy = (): Option =>
  choice('--strategy', ['auto', 'uvb', 'seq'], 'how a new day is taken in (auto)');

export const jobs = (): Option =>
  valued('--jobs <n>', 'how many cores to use (all, where that pays)', whole(1, 256));

export const holding = (): Option[] => [
  valued('--position <value>', "the position's value, or none", orNone(positiveMoney)),
  valued('--dv01 <money>', DV01_HELP, dv01).conflicts(['position', 'side']),
  choice('--side', ['long', 'short'], "the position's side (long)"),
  valued('--currency <code>', "the position's currency (USD)", (text) => filled(text).trim().toUpperCase()),
  valued(
    '--alert <percent>',
    'tell when annualised volatility rises through this (for a yield, basis points), or none',
    orNone(positive),
  ),
];
