import { keepTest, listTests, removeTest } from '../books/stress-tests';
import type { HandlersOf } from './context';

export const stressJobs: HandlersOf<'stress'> = {
  'stress.list': (_, { store }) => listTests(store()),
  'stress.keep': (request, context) => keepTest(context, request),
  'stress.remove': (request, context) => removeTest(context, request),
};
