import { EventEmitter } from 'node:events';
import type { Workspace } from '../../workspace';
import { toFailure } from '../../workspace/failure';
import type { InstrumentRow } from '../../workspace/types';

const POLL_MS = 1000;

/** Opens the workspace, then tells of every change to it, whichever process made it. */
export class WorkspaceMonitor extends EventEmitter<{ change: []; failure: [error: unknown] }> {
  private opening: Promise<InstrumentRow[]> | null = null;
  private timer: NodeJS.Timeout | null = null;
  private revision: number | null = null;
  private checking = false;
  private lastFailure: string | null = null;

  constructor(private readonly workspace: Pick<Workspace, 'call'>) {
    super();
  }

  /** Calls made at once share one opening. After a failure, the next call tries again. */
  open(): Promise<InstrumentRow[]> {
    this.opening ??= this.workspace
      .call('workspace.open', null)
      .then((rows) => {
        this.timer ??= setInterval(() => this.check(), POLL_MS);
        this.check();
        return rows;
      })
      .finally(() => (this.opening = null));
    return this.opening;
  }

  /** Looks now. The first look counts as a change, since something may have been stored after the opening. */
  check(): void {
    if (this.checking || !this.timer) return;
    this.checking = true;
    this.workspace
      .call('workspace.revision', null)
      .then(
        (revision) => this.found(revision),
        (error) => this.failed(error),
      )
      .finally(() => (this.checking = false));
  }

  stop(): void {
    if (this.timer) clearInterval(this.timer);
    this.timer = null;
  }

  private found(revision: number): void {
    this.lastFailure = null;
    if (revision === this.revision) return;
    this.revision = revision;
    this.emit('change');
  }

  /** One failure may be a worker that died. The same one twice running is the workspace's, and is told once. */
  private failed(error: unknown): void {
    const { message } = toFailure(error);
    if (message === this.lastFailure && this.revision !== null) {
      this.revision = null;
      this.emit('failure', error);
    }
    this.lastFailure = message;
  }
}
