import { flag, valued } from '../options/builders';
import { period, shocks } from '../options/portfolio';
import { filled, repeated } from '../options/values';
import type { Definition } from './types';

const commands = (): Promise<typeof import('../commands/stress')> => import('../commands/stress');

const books = (): ReturnType<typeof valued> =>
  valued('--book <name>', 'only this book; repeat for several (all books)', repeated(filled));

export const STRESS_COMMANDS: Definition[] = [
  {
    usage: 'stress',
    summary: 'Keep stress tests, which every update calculates anew',
    commands: [
      {
        usage: 'add <name>',
        summary:
          'Keep a stress test with all books, later ones too, or with some. It replaces one of its name',
        example: 'stress add "Oil spike" --shock WTI=30%',
        options: () => [
          valued('--shock <name=move,…>', 'an invented move, which the other holdings follow', shocks),
          flag('--hold-others', 'in the shock, the other holdings stay still'),
          valued('--scenario <from..to>', 'in place of a shock, the moves between two closes', period),
          books(),
        ],
        load: async () => (await commands()).add,
      },
      {
        usage: 'list',
        summary: 'List the kept stress tests, and the books that keep each',
        example: 'stress list',
        load: async () => (await commands()).list,
      },
      {
        usage: 'remove <name>',
        summary: 'Remove a stress test from all books, or from some',
        example: 'stress remove "Oil spike"',
        options: () => [books()],
        load: async () => (await commands()).remove,
      },
    ],
  },
];
