import { changeMappings, describeMappings, undoMappings } from '../books/mappings';
import { writableStore, type HandlersOf } from './context';

export const mappingJobs: HandlersOf<'mapping'> = {
  'mapping.list': (_, { store }) => describeMappings(store()),

  async 'mapping.change'(changes, context) {
    const store = await writableStore(context);
    store.write(() => changeMappings(store, changes));
    return describeMappings(store);
  },

  async 'mapping.undo'(_, context) {
    const store = await writableStore(context);
    store.write(() => undoMappings(store));
    return describeMappings(store);
  },
};
