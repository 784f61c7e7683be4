import { InputError } from '../../engine/errors';
import { toFailure } from '../failure';
import { followFolder, linkedFolders } from '../instruments/follow';
import { loadFitted } from '../instruments/load';
import { prepareRelink, previewRelink, type Relinking } from '../instruments/relink';
import { prepareUndo } from '../instruments/replaced';
import { revise } from '../instruments/revise';
import { toRow } from '../instruments/row';
import { pathIdentity, sourceExists } from '../sources/listing';
import { readSource, type FileReading } from '../sources/reading';
import { getInstrument, listLinks, type StoredInstrument, type InstrumentLink } from '../store/instruments';
import type { Store } from '../store/store';
import type { InstrumentId, Relinked } from '../types';
import { writableStore, type Handlers, type JobContext, written } from './context';

function change(
  id: InstrumentId,
  context: JobContext,
  prepare: (instrument: StoredInstrument) => (() => void) | Promise<() => void>,
): Promise<void> {
  return revise(context.store(), id, async (instrument) => {
    const save = await prepare(instrument);
    await writableStore(context);
    return save;
  });
}

const relink = (
  id: InstrumentId,
  context: JobContext,
  reading: FileReading,
  request: Relinking,
): Promise<void> =>
  change(id, context, (instrument) => prepareRelink(context.store(), instrument, reading, request));

/** The other instruments of an instrument's file. Unless told, they follow it only if that file has gone. */
function followersOf(store: Store, id: InstrumentId, newPath: string, isWanted?: boolean): InstrumentLink[] {
  const { source } = getInstrument(store, id);
  if (source.kind === 'sample' || pathIdentity(source.path) === pathIdentity(newPath)) return [];
  if (!(isWanted ?? !sourceExists(source.path))) return [];
  return listLinks(store).filter((link) => link.path === source.path && link.id !== id);
}

export const relinkingJobs = {
  async 'instrument.relink'({ id, path, wholeFile, ...request }, context) {
    const store = context.store();
    const reading = readSource({ kind: 'file', path });
    const followers = followersOf(store, id, path, wholeFile);
    await relink(id, context, reading, request);

    const { dateOrder, decimal, encoding, separator } = request.readOptions ?? {};
    const following = { readOptions: { dateOrder, decimal, encoding, separator }, isFollowing: true };
    const others: Pick<Relinked, 'followed' | 'left'> = { followed: [], left: [] };
    for (const { id, name } of followers) {
      try {
        await relink(id, context, reading, following);
        others.followed.push(name);
      } catch (error) {
        others.left.push({ name, message: toFailure(error).message });
      }
    }
    return { ...toRow(getInstrument(store, id)), ...others };
  },

  async 'instrument.reread'({ id, readOptions }, context) {
    const { source } = getInstrument(context.store(), id);
    if (source.kind === 'sample')
      throw new InputError('bad-options', 'The sample holds prices, and has no file to read.');
    await relink(id, context, readSource(source), { readOptions });
    return toRow(getInstrument(context.store(), id));
  },

  'instrument.previewRelink': ({ id, path, readOptions }, { store }) =>
    previewRelink(store(), getInstrument(store(), id), readSource({ kind: 'file', path }), readOptions),

  async 'instrument.undoReplace'({ id }, context) {
    const store = context.store();
    await change(id, context, (instrument) => prepareUndo(store, loadFitted(store, instrument)));
    return toRow(getInstrument(store, id));
  },

  'workspace.linkedFolders': (_, { store }) => linkedFolders(store()),

  'workspace.relinkMoved': ({ from, to }, context) =>
    written(context, (store) => followFolder(store, from, to)),
} satisfies Partial<Handlers>;
