import { basename } from 'node:path';
import { messageOf } from '../../engine/findings/words';
import type { FilePreview, PreviewFocus, ReadOptions } from '../../imports/types';
import { toFailure } from '../failure';
import { fitNewInstrument, planNames, readToLink, storeNewInstrument, linkFinder } from '../instruments/add';
import { listCurrent } from '../instruments/current';
import { followWorkspace, liesWhereRecorded } from '../instruments/follow';
import { toRow } from '../instruments/row';
import { proposedName } from '../names';
import { settleFindings } from '../review/settle';
import { readLinkedFile } from '../sources';
import { previewRun } from '../sources/dated-run';
import { isRunOfFiles } from '../sources/listing';
import { readInPass, readSource } from '../sources/reading';
import { findInstrument, hasEverHeldAnInstrument, listLinks } from '../store/instruments';
import type { Store } from '../store/store';
import type { AddOutcome, NewInstrument } from '../types';
import { writableStore, type Handlers, type HandlersOf, whileThereIsTime } from './context';

/** Whatever is wrong with one series leaves the others be. */
function refusal(request: NewInstrument, error: unknown): AddOutcome {
  const failure = toFailure(error);
  if (failure.name === 'WorkError' || failure.code.startsWith('workspace-')) throw error;
  return { name: proposedName(request), error: failure };
}

function noticeMove(store: Store): void {
  if (!liesWhereRecorded(store)) store.write(() => followWorkspace(store));
}

export const addingJobs: HandlersOf<'add'> & Handlers<'workspace.open'> = {
  'add.survey': ({ pass, paths, readOptions, selection }) =>
    whileThereIsTime(paths, async (path) => {
      try {
        const reading = readInPass(pass, { kind: 'file', path });
        const { series, refused } = await readToLink(reading, readOptions, selection);
        return {
          names: series.map(({ name }) => name),
          refused: refused.map((each) => ({ name: 'InputError', ...messageOf(each) })),
        };
      } catch (error) {
        return { names: [], refused: [toFailure(error)] };
      }
    }),

  'add.plan'(requests, context) {
    const store = context.store();
    store.verify();
    noticeMove(store);
    return store.read(() => planNames(store, requests));
  },

  async 'add.batch'({ pass, requests }, context) {
    const prepared = await whileThereIsTime(requests, async (request) => {
      try {
        const revision = await fitNewInstrument(request, readInPass(pass, request.source));
        return (store: Store) => storeNewInstrument(store, request, revision);
      } catch (error) {
        const outcome = refusal(request, error);
        return () => outcome;
      }
    });
    await context.commit();
    const store = context.store();
    return store.write(() => prepared.map((save) => save(store)));
  },

  async 'add.settle'(_, context) {
    const store = await writableStore(context);
    return (await settleFindings(store))
      .flatMap((id) => findInstrument(store, id) ?? [])
      .map((each) => toRow(each));
  },

  async 'workspace.open'(_, context) {
    const store = await writableStore(context);
    noticeMove(store);
    if (!hasEverHeldAnInstrument(store)) {
      const request: NewInstrument = { source: { kind: 'sample' } };
      const revision = await fitNewInstrument(request, readSource(request.source));
      store.write(() => hasEverHeldAnInstrument(store) || storeNewInstrument(store, request, revision));
    }
    return listCurrent(store).map((instrument) => toRow(instrument));
  },
};

async function previewSource(
  path: string,
  options?: ReadOptions,
  focus?: PreviewFocus,
): Promise<FilePreview> {
  if (isRunOfFiles(path)) return previewRun(path, options, focus);
  const { previewPriceFile } = await import('../../imports');
  return previewPriceFile(readLinkedFile(path), basename(path), options, focus);
}

export const fileJobs: HandlersOf<'file'> = {
  async 'file.preview'({ path, readOptions, focus }, { store }) {
    const preview = await previewSource(path, readOptions, focus);
    const linksTo = linkFinder(listLinks(store()));
    const linked = [...preview.series, ...preview.refused].flatMap(({ name: seriesName }) =>
      linksTo({ kind: 'file', path, seriesName, readOptions: preview.choices })
        .slice(0, 1)
        .map(({ name }): [string, string] => [seriesName, name]),
    );
    return { ...preview, linked };
  },
};
