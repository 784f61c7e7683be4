import type { Parameter } from '../../types';
import { fallViolation } from '../linear';
import type { VarianceModel } from '../types';
import { chart, PACES } from './chart';
import { choose } from './choice';
import { finalStates } from './final-states';
import { differentiate, piece, select } from './likelihood';
import { Blend, OWN_STATE } from './recursion';
import { STATE_ERRORS } from './state-errors';
import { hasImplied, hasMeasure } from './weights';

const LARGEST_WEIGHT = 100;

const PARAMETERS: Parameter[] = [
  {
    name: 'omega',
    symbol: 'ω',
    help: 'The weight of the long-run level in the next variance.',
    range: [0, LARGEST_WEIGHT],
  },
  { name: 'alpha', symbol: 'α', help: 'The weight of the latest moves.', range: [0, LARGEST_WEIGHT] },
  {
    name: 'gamma',
    symbol: 'γ',
    help: 'The further weight of the latest falls. It is negative where rises count for more.',
    range: [-LARGEST_WEIGHT, LARGEST_WEIGHT],
  },
  {
    name: 'beta',
    symbol: 'β',
    help: "The weight of about the last two months' moves.",
    range: [0, LARGEST_WEIGHT],
  },
  { name: 'lambda', symbol: 'λ', help: "Each new day's share of the latest moves' average.", range: PACES },
  {
    name: 'phi',
    symbol: 'φ',
    help: "The last year's share of the level, which is large where the level drifts.",
    range: [0, 1],
  },
  {
    name: 'rho',
    symbol: 'ρ',
    help: "The weight of a day's range or realised variance against its squared return.",
    range: [0, 1],
  },
  {
    name: 'eta',
    symbol: 'η',
    help: 'The weight of the implied volatility in the next variance.',
    range: [0, 1],
  },
];

export const auto: VarianceModel = {
  label: 'Auto',
  help: 'The recommended forecaster. It learns how to weigh the latest days, the last two months and the long-run level, and chooses the mean.',
  parameters: PARAMETERS,
  parametersOf: (model) =>
    PARAMETERS.filter(
      ({ name }) => (name !== 'rho' || hasMeasure(model)) && (name !== 'eta' || hasImplied(model)),
    ),
  violation: ({ omega }, draw) => fallViolation(draw, omega + 1),
  chart,
  recursion: (places, draws, row) => new Blend(places, draws, row),
  ownState: OWN_STATE,
  stateErrors: STATE_ERRORS,
  memory: () => 1,
  // Its paths return to a level that is itself uncertain, which matters only over months.
  levelUncertainty: (horizon) => 0.28 * (horizon / 252) ** 0.75,
  isNearlyGaussian: true,
  choose,
  select,
  finalStates,
  piece,
  differentiate,
};
