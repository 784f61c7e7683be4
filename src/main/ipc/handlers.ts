import type { CallOptions } from '../../workspace/pool/pool';
import type { Services } from '../services';
import { declarationOf, type Request } from './schemas';

/** Answers a request from its declaration: by the main process itself, or else by the workspace. */
export async function handleRequest(
  services: Services,
  { name, input }: Request,
  call: CallOptions<unknown>,
): Promise<unknown> {
  const { workspace, access, monitor, updates } = services;
  const { reads, follows, answer, priority, awaitsOpening, stopsUpdate } = declarationOf(name);
  for (const path of reads?.(input) ?? []) if (path) await checkReadable(services, path);
  if (follows) access.check('follow', follows(input));
  if (answer) return answer(services, input, call);

  if (awaitsOpening) await monitor.open();
  if (stopsUpdate) updates.cancel();
  try {
    return await workspace.call(name as never, input as never, { ...call, priority });
  } finally {
    monitor.check();
  }
}

/** The workspace's own backups need no choosing, and a book's file was chosen when it was linked. */
async function checkReadable({ workspace, access }: Services, path: string): Promise<void> {
  if (access.allows('read', path)) return;
  for (const list of ['backup.list', 'book.list'] as const) {
    const known = await workspace.call(list, null).catch(() => []);
    if (known.some((each) => each.path === path)) return;
  }
  access.check('read', path);
}
