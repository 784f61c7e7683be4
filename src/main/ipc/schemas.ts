import { z } from 'zod';
import { InputError } from '../../engine/errors';
import { OPERATIONS } from '../../workspace/operations';
import { path } from '../../workspace/operations/shapes';
import { SHELL_OPERATIONS, type ShellOperation } from '../operations';
import type { RequestName } from '../requests';

type Declared = ShellOperation<unknown, unknown, unknown>;

const DECLARED = { ...OPERATIONS, ...SHELL_OPERATIONS };

export function declarationOf(name: RequestName): Partial<Declared> & Pick<Declared, 'schema'> {
  return DECLARED[name];
}

const envelope = z.strictObject({
  id: z.uuid(),
  name: z.enum(Object.keys(DECLARED) as RequestName[], 'There is no such request'),
  input: z.unknown(),
});

export type Request = z.infer<typeof envelope>;

export function parseRequest(message: unknown): Request {
  const { id, name, input } = parse(envelope, message, 'A request');
  return { id, name, input: parse(declarationOf(name).schema, input, `The request ${name}`) };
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
