import { z } from 'zod';
import type { VolatilityHistory } from '../../engine/forecast/types';
import type { PosteriorView } from '../../engine/posterior/types';
import type { Fit } from '../../engine/summary/types';
import type { ReturnSeries } from '../../engine/types';
import { readOptionsSchema, selectionSchema } from '../../imports/schema';
import type { FilePreview } from '../../imports/types';
import type { LoggedReport, Run } from '../run';
import type {
  AddOutcome,
  Failure,
  InstrumentDetail,
  InstrumentRow,
  LedgerRow,
  LinkedFolder,
  Moved,
  Relinked,
  RelinkPreview,
  UpdateOutcome,
} from '../types';
import { takes, type Count, type Stage } from './operation';
import { byId, fitOptions, ids, nothing, path, side, strategy, text } from './shapes';

/** All that the Forecast page draws, from one state of the instrument. */
export interface ForecastView {
  fit: Fit;
  series: ReturnSeries;
  history: VolatilityHistory;
}

/** A fit as it stands, not converged. It comes at most ten times a second. */
export type PartialFit = Stage & ForecastView & { posterior: PosteriorView };

/** With the instrument that each of its series is linked to already, by the series' name. */
export type LinkedPreview = FilePreview & { linked: [seriesName: string, instrument: string][] };

type Adding = Count & { outcome: AddOutcome };

const selection = selectionSchema.optional();
/** The series of the same file that is the implied volatility; null for none. */
const implied = text.nullish();
const newInstrument = z.strictObject({
  source: z.discriminatedUnion('kind', [
    z.strictObject({ kind: z.literal('sample') }),
    z.strictObject({ kind: z.literal('file'), path, seriesName: text, readOptions: readOptionsSchema }),
  ]),
  name: text.optional(),
  implied,
  selection,
  options: fitOptions,
});
const position = z.union([
  z.strictObject({ value: z.number(), side, currency: text, dv01: z.number().optional() }),
  z.strictObject({ dv01: z.number(), currency: text }),
]);

export const instrumentOperations = {
  'file.preview': takes(
    z.strictObject({
      path,
      readOptions: readOptionsSchema.optional(),
      focus: z.union([text, z.strictObject({ name: text, selection: selectionSchema })]).optional(),
    }),
  ).gives<LinkedPreview>({ priority: 'long', reads: ({ path }) => [path] }),

  /** Adds the bundled sample to a workspace that has never held an instrument. Gives the list. */
  'workspace.open': takes(nothing).gives<InstrumentRow[]>(),
  /** Changes whenever any process has stored something. Cheap enough to ask every second. */
  'workspace.revision': takes(nothing).gives<number>(),
  /** Every instrument unless `ids` is given. A call made during another waits for its end. */
  'workspace.update': takes(
    z.strictObject({ trigger: z.custom<Run['trigger']>(), ids, strategy: strategy.optional() }),
  ).gathers<Run, Count & { outcome: UpdateOutcome }>(),
  /** Follows a folder that has moved, for every instrument and book in it. The next update reads the files. */
  'workspace.relinkMoved': takes(z.strictObject({ from: path, to: path })).gives<Moved>({
    follows: ({ to }) => to,
  }),
  /** The likeliest to have moved comes first. */
  'workspace.linkedFolders': takes(nothing).gives<LinkedFolder[]>(),
  /** Newest first. */
  'runs.list': takes(z.strictObject({ limit: z.int().positive().optional() })).gives<Run[]>(),
  /** The reports that were written, or could not be. Newest first. */
  'reports.list': takes(z.strictObject({ limit: z.int().positive().optional() })).gives<LoggedReport[]>(),

  /** One outcome for each series, in order: one that is refused does not hold back the others. */
  'instrument.add': takes(z.strictObject({ instruments: z.array(newInstrument).max(100_000) })).gathers<
    AddOutcome[],
    Adding
  >({
    outlivesPage: true,
    awaitsOpening: true,
    reads: ({ instruments }) =>
      instruments.map(({ source }) => (source.kind === 'file' ? source.path : null)),
  }),
  /** Every series of these files and patterns that is not linked yet. `refused` are the files and series that cannot be read. */
  'instrument.addAll': takes(
    z.strictObject({
      paths: z.array(path).max(100_000),
      readOptions: readOptionsSchema,
      selection,
      options: fitOptions,
    }),
  ).gathers<{ outcomes: AddOutcome[]; refused: Failure[] }, Adding>({
    outlivesPage: true,
    awaitsOpening: true,
    reads: ({ paths }) => paths,
  }),

  /** In the order of their names. */
  'instrument.list': takes(nothing).gives<InstrumentRow[]>(),
  /** Of these, or of all, those whose data have fallen behind, each with the reason. */
  'instrument.stale': takes(z.strictObject({ ids })).gives<{ name: string; message: string }[]>(),
  'instrument.detail': takes(byId).gives<InstrumentDetail>(),
  'instrument.forecast': takes(byId).gives<ForecastView>(),
  'instrument.posterior': takes(byId).gives<PosteriorView>(),
  /** The other series of its file, among which its implied volatility may be chosen. */
  'instrument.neighbours': takes(byId).gives<string[]>({ priority: 'long' }),
  /** Oldest first. */
  'instrument.ledger': takes(byId).gives<LedgerRow[]>(),

  /**
   * A new fit, stored only if it succeeds. `options` and `selection` each replace the instrument's
   * own where given; a variance model or distribution that is left out takes its default.
   */
  'instrument.refit': takes(byId.extend({ options: fitOptions, selection, implied })).gives<
    InstrumentDetail,
    PartialFit
  >({ priority: 'long', outlivesPage: true }),
  /** Fits these, or all, again with `auto`. One that is on it already has no outcome; one that fails stays as it is. */
  'instrument.moveToAuto': takes(z.strictObject({ ids })).gathers<AddOutcome[], Adding>({
    outlivesPage: true,
  }),
  'instrument.rename': takes(byId.extend({ name: text })).gives<InstrumentRow>(),
  /** Gives the record by which it can be brought back; null if it had gone already. */
  'instrument.remove': takes(byId).gives<{ removedId: number | null }>(),
  'instrument.setPosition': takes(byId.extend({ position: position.nullable() })).gives<InstrumentRow>(),
  'instrument.setAlertThreshold': takes(
    byId.extend({ threshold: z.number().nullable() }),
  ).gives<InstrumentRow>(),
  /**
   * Links another file and takes it in as an update would. A file that does not continue the stored
   * history is refused, unless `replaceHistory` is set. The ledger stays either way, and so does all that the
   * user chose. With `wholeFile`, the old file's other instruments follow; by default they do if it has gone.
   */
  'instrument.relink': takes(
    byId.extend({
      path,
      seriesName: text.optional(),
      readOptions: readOptionsSchema.optional(),
      replaceHistory: z.boolean().optional(),
      wholeFile: z.boolean().optional(),
    }),
  ).gives<Relinked>({ priority: 'long', reads: ({ path }) => [path] }),
  'instrument.previewRelink': takes(
    byId.extend({ path, readOptions: readOptionsSchema.optional() }),
  ).gives<RelinkPreview>({ priority: 'long', reads: ({ path }) => [path] }),
  /** Says anew what the values of its own file are, and takes the file in. A change of meaning can be undone. */
  'instrument.reread': takes(byId.extend({ readOptions: readOptionsSchema })).gives<InstrumentRow>({
    priority: 'long',
  }),
  /** Takes back the last relink that replaced the history, or that changed what its values mean. */
  'instrument.undoReplace': takes(byId).gives<InstrumentRow>({ priority: 'long' }),
};
