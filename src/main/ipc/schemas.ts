import { z } from 'zod';
import { InputError } from '../../engine/errors';
import { readOptionsSchema, selectionSchema } from '../../imports/schema';
import { REPORT_FORMATS } from '../../reports/types';
import type { Input, RequestName } from '../requests';
import { SETTINGS_SHAPE, strategySchema } from '../settings/schema';

// These check shapes and sizes. Whether a value makes sense is for the use cases, which say why in the user's terms.
const nothing = z.null();
const id = z.int();
const ids = z.array(id).max(100_000).optional();
const text = z.string().max(1000);
const path = z.string().min(1).max(32_767);
const byId = z.strictObject({ id });

const fitOptions = z
  .strictObject({
    variance: z.enum(['garch', 'gjr']),
    order: z.tuple([z.int(), z.int()]),
    dist: z.enum(['normal', 't', 'skewt']),
    mean: z.enum(['zero', 'constant']),
    prior: z.enum(['weak', 'paper']),
    method: z.enum(['fast', 'rt', 'cv', 'mcmc', 'mle']),
    refine: z.boolean(),
    family: z.enum(['full', 'diagonal']),
    factor: z.enum(['covariance', 'precision']).nullable(),
    samples: z.number().nullable(),
    iterations: z.number().nullable(),
    seed: z.number(),
  })
  .partial()
  .optional();

const side = z.enum(['long', 'short']);
const riskRequest = z
  .strictObject({
    horizons: z.array(z.number()).max(100),
    levels: z.array(z.number()).max(100),
    side,
    position: z.number().nullable(),
  })
  .partial()
  .optional();

const newInstrument = z.strictObject({
  source: z.discriminatedUnion('kind', [
    z.strictObject({ kind: z.literal('sample') }),
    z.strictObject({ kind: z.literal('file'), path, seriesName: text, readOptions: readOptionsSchema }),
  ]),
  name: text.optional(),
  selection: selectionSchema.optional(),
  options: fitOptions,
});

const SCHEMAS: { [N in RequestName]: z.ZodType<Input<N>> } = {
  'file.preview': z.strictObject({ path, readOptions: readOptionsSchema.optional(), focus: text.optional() }),
  'workspace.open': nothing,
  'workspace.update': z.strictObject({ ids, strategy: strategySchema.optional() }),
  'instrument.list': nothing,
  'instrument.add': z.strictObject({ instruments: z.array(newInstrument).max(100_000) }),
  'instrument.detail': byId,
  'instrument.forecast': byId,
  'instrument.posterior': byId,
  'instrument.ledger': byId,
  'instrument.refit': byId.extend({ options: fitOptions, selection: selectionSchema.optional() }),
  'instrument.rename': byId.extend({ name: text }),
  'instrument.remove': byId,
  'instrument.setPosition': byId.extend({
    position: z.strictObject({ value: z.number(), side, currency: text }).nullable(),
  }),
  'instrument.setAlertThreshold': byId.extend({ threshold: z.number().nullable() }),
  'instrument.relink': byId.extend({
    path,
    seriesName: text.optional(),
    readOptions: readOptionsSchema.optional(),
    replaceHistory: z.boolean().optional(),
  }),
  'analysis.mcmc': byId,
  'analysis.drift': byId,
  'analysis.risk': byId.extend({ request: riskRequest }),
  'analysis.whatIf': byId.extend({ movePercent: z.number(), request: riskRequest }),
  'analysis.backtest': byId.extend({
    start: text.nullable(),
    options: fitOptions,
    strategy: strategySchema.optional(),
  }),
  'analysis.diagnostics': byId,
  'analysis.compare': byId,
  'runs.list': z.strictObject({ limit: z.int().positive().optional() }),
  'update.status': nothing,
  'update.cancel': nothing,
  'settings.get': nothing,
  // A name that is present with no value would wipe its setting.
  'settings.set': z
    .strictObject(SETTINGS_SHAPE)
    .partial()
    .refine((changes) => !Object.values<unknown>(changes).includes(undefined), 'A setting has no value'),
  'dialog.chooseFiles': nothing,
  'dialog.chooseFile': nothing,
  'dialog.chooseFolder': nothing,
  'dialog.chooseReportFolder': nothing,
  'export.report': z.strictObject({ format: z.enum(REPORT_FORMATS), ids }),
  'export.chart': z.strictObject({ name: text, format: z.enum(['png', 'svg']), data: z.string().max(1e8) }),
  'export.reveal': z.strictObject({ path }),
  'app.info': nothing,
  'app.showWorkspace': nothing,
  'log.error': z.strictObject({ message: z.string().transform((message) => message.slice(0, 10_000)) }),
  'log.open': nothing,
};

const envelope = z.strictObject({
  id: z.uuid(),
  name: z.enum(Object.keys(SCHEMAS) as RequestName[], 'There is no such request'),
  input: z.unknown(),
});

export type Request = { [N in RequestName]: { id: string; name: N; input: Input<N> } }[RequestName];

export function parseRequest(message: unknown): Request {
  const { id, name, input } = parse(envelope, message, 'A request');
  return { id, name, input: parse<unknown>(SCHEMAS[name], input, `The request ${name}`) } as Request;
}

export function parseDrop(message: unknown): string[] {
  return parse(z.array(path).max(100_000), message, 'The drop');
}

function parse<T>(schema: z.ZodType<T>, value: unknown, subject: string): T {
  const { data, error } = schema.safeParse(value);
  if (!error) return data;
  const [{ path, message }] = error.issues;
  const place = path.length > 0 ? ` at ${path.join('.')}` : '';
  throw new InputError('bad-request', `${subject} was refused${place}. ${message}.`);
}
