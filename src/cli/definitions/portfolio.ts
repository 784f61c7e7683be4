import { portfolioOptions } from '../options/portfolio';
import type { Definition } from './types';

export const PORTFOLIO_COMMANDS: Definition[] = [
  {
    usage: 'portfolio <positions>',
    summary: 'Give the risk of the books in a positions file',
    example: 'portfolio positions.csv --prices stocks.csv --prices rates.csv --currency EUR',
    options: portfolioOptions,
    load: async () => (await import('../commands/portfolio')).portfolio,
  },
];
