import type { VarianceModel } from '../types';
import { aparchChart, POWERS } from './chart';
import { differentiate, piece } from './likelihood';
import { Aparch } from './recursion';
import { BETA } from './slots';

export const aparch: VarianceModel = {
  label: 'APARCH',
  help: 'GJR in a power of the volatility that the data choose, which lets large moves count for less.',
  parameters: [
    {
      name: 'omega',
      symbol: 'ω',
      help: 'What is added every day to the volatility raised to δ.',
      range: [0, Infinity],
    },
    {
      name: 'alpha',
      symbol: 'α',
      help: "How strongly the volatility reacts to the last day's move.",
      range: [0, 10],
    },
    {
      name: 'gamma',
      symbol: 'γ',
      help: 'Above 0, a fall raises the volatility more than a rise. At 1 only falls do.',
      range: [-1, 1],
    },
    {
      name: 'beta',
      symbol: 'β',
      help: "How much of the last day's volatility, raised to δ, carries over.",
      range: [0, 1],
    },
    {
      name: 'delta',
      symbol: 'δ',
      help: 'The power: 2 models the variance, and 1 the volatility.',
      range: POWERS,
    },
  ],
  rivals: ['t', 'skewt'],
  violation: () => null,
  chart: aparchChart,
  recursion: (places, draws, row) => new Aparch(places, draws, row),
  ownState: 0,
  memory: ({ omega }, draws, row) => draws[row + omega + BETA],
  piece,
  differentiate,
};
