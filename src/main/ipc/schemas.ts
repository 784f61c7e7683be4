import { z } from 'zod';
import { InputError } from '../../engine/errors';
import { FEATURE_SCHEMAS } from '../features';
import type { Input, RequestName } from '../requests';
import { SETTINGS_SHAPE } from '../settings/schema';
import type { Schemas } from './feature';
import { nothing, path } from './shapes';

const SCHEMAS: Schemas = {
  ...FEATURE_SCHEMAS,
  'update.status': nothing,
  'update.cancel': nothing,
  'settings.get': nothing,
  // A name that is present with no value would wipe its setting.
  'settings.set': z
    .strictObject(SETTINGS_SHAPE)
    .partial()
    .refine((changes) => !Object.values<unknown>(changes).includes(undefined), 'A setting has no value'),
  'dialog.chooseReportFolder': nothing,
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
