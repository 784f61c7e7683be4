import { EventEmitter } from 'node:events';
import type { Workspace } from '../../workspace';
import type { Run } from '../../workspace/run';
import type { Operations } from '../../workspace/operations';
import type { UpdateStatus } from '../events';
import type { SettingsStore } from '../settings/store';

const PROGRESS_INTERVAL_MS = 200;

/** The app's updates, whoever asks for them: one at a time, with a status that any page can follow. */
export class Updates extends EventEmitter<{ status: [UpdateStatus]; ended: [Run] }> {
  private current: UpdateStatus = { running: null, nextRun: null };
  private controller: AbortController | null = null;
  private last: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly workspace: Pick<Workspace, 'call'>,
    private readonly settings: Pick<SettingsStore, 'get'>,
  ) {
    super();
  }

  status(): UpdateStatus {
    return this.current;
  }

  setNextRun(nextRun: number | null): void {
    if (nextRun !== this.current.nextRun) this.publish({ nextRun });
  }

  run(input: Operations['workspace.update']['input'], signal?: AbortSignal): Promise<Run> {
    const run = this.last.then(() => this.runNow(input, signal));
    this.last = run.catch(() => undefined);
    return run;
  }

  cancel(): void {
    this.controller?.abort();
  }

  private async runNow(input: Operations['workspace.update']['input'], signal?: AbortSignal): Promise<Run> {
    const { trigger, ids, strategy = this.settings.get('strategy') } = input;
    this.controller = new AbortController();
    this.publish({ running: { trigger, done: 0, total: 0 } });
    let publishedAt = -Infinity;
    try {
      const run = await this.workspace.call(
        'workspace.update',
        { trigger, ids, strategy },
        {
          signal: AbortSignal.any([this.controller.signal, ...(signal ? [signal] : [])]),
          onProgress: ({ done, total }) => {
            if (performance.now() - publishedAt < PROGRESS_INTERVAL_MS) return;
            publishedAt = performance.now();
            this.publish({ running: { trigger, done, total } });
          },
        },
      );
      this.emit('ended', run);
      return run;
    } finally {
      this.controller = null;
      this.publish({ running: null });
    }
  }

  private publish(changes: Partial<UpdateStatus>): void {
    this.current = { ...this.current, ...changes };
    this.emit('status', this.current);
  }
}
