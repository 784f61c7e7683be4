import { z } from 'zod';
import { readOptionsSchema, selectionSchema } from '../../imports/schema';
import type { Strategy } from '../../engine/types';
import type { InstrumentId, Run } from '../../workspace/types';
import type { Operation } from '../../workspace/use-cases';
import type { Feature } from '../ipc/feature';
import { byId, fitOptions, ids, nothing, path, side, text } from '../ipc/shapes';
import { strategySchema } from '../settings/schema';

export interface InstrumentRequests {
  /** Every instrument unless `ids` is given, with the strategy of the settings unless one is given. */
  'workspace.update': Operation<{ ids?: InstrumentId[]; strategy?: Strategy }, Run>;
}

const newInstrument = z.strictObject({
  source: z.discriminatedUnion('kind', [
    z.strictObject({ kind: z.literal('sample') }),
    z.strictObject({ kind: z.literal('file'), path, seriesName: text, readOptions: readOptionsSchema }),
  ]),
  name: text.optional(),
  selection: selectionSchema.optional(),
  options: fitOptions,
});

export const instruments = {
  schemas: {
    'workspace.open': nothing,
    'workspace.update': z.strictObject({ ids, strategy: strategySchema.optional() }),
    'instrument.list': nothing,
    'instrument.stale': z.strictObject({ ids }),
    'instrument.addAll': z.strictObject({
      paths: z.array(path).max(100_000),
      readOptions: readOptionsSchema,
      selection: selectionSchema.optional(),
      options: fitOptions,
    }),
    'instrument.add': z.strictObject({ instruments: z.array(newInstrument).max(100_000) }),
    'instrument.detail': byId,
    'instrument.forecast': byId,
    'instrument.posterior': byId,
    'instrument.ledger': byId,
    'instrument.refit': byId.extend({ options: fitOptions, selection: selectionSchema.optional() }),
    'instrument.moveToAuto': z.strictObject({ ids }),
    'instrument.rename': byId.extend({ name: text }),
    'instrument.remove': byId,
    'instrument.setPosition': byId.extend({
      position: z
        .union([
          z.strictObject({ value: z.number(), side, currency: text, dv01: z.number().optional() }),
          z.strictObject({ dv01: z.number(), currency: text }),
        ])
        .nullable(),
    }),
    'instrument.setAlertThreshold': byId.extend({ threshold: z.number().nullable() }),
    'instrument.relink': byId.extend({
      path,
      seriesName: text.optional(),
      readOptions: readOptionsSchema.optional(),
      replaceHistory: z.boolean().optional(),
    }),
    'workspace.relinkMoved': z.strictObject({ from: path, to: path }),
    'runs.list': z.strictObject({ limit: z.int().positive().optional() }),
  },
  handlers: ({ workspace, access, monitor, updates }) => ({
    'instrument.add': async (input, call) => {
      for (const { source } of input.instruments)
        if (source.kind === 'file') access.check('read', source.path);
      // The first opening adds the sample only if nothing else has been added meanwhile.
      await monitor.open();
      return workspace.call('instrument.add', input, call);
    },
    'instrument.addAll': async (input, call) => {
      for (const file of input.paths) access.check('read', file);
      await monitor.open();
      return workspace.call('instrument.addAll', input, call);
    },
    'instrument.relink': (input, call) => {
      access.check('read', input.path);
      return workspace.call('instrument.relink', input, call);
    },
    'workspace.relinkMoved': (input, call) => {
      access.check('follow', input.to);
      return workspace.call('workspace.relinkMoved', input, call);
    },
    'workspace.open': () => monitor.open(),
    'workspace.update': (input, { signal }) => updates.run({ ...input, trigger: 'manual' }, signal),
  }),
  stores: true,
  outlivesPage: [
    'workspace.update',
    'instrument.add',
    'instrument.addAll',
    'instrument.refit',
    'instrument.moveToAuto',
  ],
} satisfies Feature;
