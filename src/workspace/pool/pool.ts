import { cancelled, fromFailure, WorkError } from '../failure';
import type { FromWorker, Spawn, WorkerHandle } from './protocol';

/** In order of precedence. `quick` jobs also have a worker to themselves, so no other job holds them up. */
const PRIORITIES = ['quick', 'long', 'background'] as const;
export type Priority = (typeof PRIORITIES)[number];

export interface CallOptions<Progress> {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** In place of the job's usual priority. */
  priority?: Priority;
}

export interface PoolOptions {
  spawn: Spawn;
  /** How many `long` and `background` jobs run at once. */
  size: number;
  /** Workers beyond `size` that take only `quick` jobs. One by default. */
  reserved?: number;
}

interface Task {
  name: string;
  input: unknown;
  priority: Priority;
  options: CallOptions<unknown>;
  resolve(output: unknown): void;
  reject(error: Error): void;
}

interface Slot {
  worker: WorkerHandle;
  task: Task | null;
  /** Between the start of a job's write and its end, when Cancel has to wait. */
  committing: boolean;
  killTimer?: NodeJS.Timeout;
}

/** Most jobs end by themselves within this time of a Cancel, which saves starting a new worker. */
const CANCEL_GRACE_MS = 250;

/** Runs one job at a time on each worker. Workers start when needed; one that dies fails one job. */
export class Pool {
  private readonly slots = new Set<Slot>();
  private readonly queues: Record<Priority, Task[]> = { quick: [], long: [], background: [] };
  private closed = false;

  constructor(private readonly options: PoolOptions) {}

  run(
    name: string,
    input: unknown,
    priority: Priority,
    options: CallOptions<unknown> = {},
  ): Promise<unknown> {
    if (this.closed || options.signal?.aborted) return Promise.reject(cancelled());
    const listening = new AbortController();
    return new Promise((resolve, reject) => {
      const task = { name, input, priority, options, resolve, reject };
      options.signal?.addEventListener('abort', () => this.cancel(task), { signal: listening.signal });
      this.queues[priority].push(task);
      this.dispatch();
    }).finally(() => listening.abort());
  }

  /** Starts workers ahead of their first job. */
  warm(count: number): void {
    while (!this.closed && this.slots.size < Math.min(count, this.capacity)) this.start();
  }

  /** Cancels every job and ends every worker. */
  close(): void {
    this.closed = true;
    for (const priority of PRIORITIES)
      for (const task of this.queues[priority].splice(0)) task.reject(cancelled());
    for (const slot of this.slots) this.retire(slot, cancelled());
  }

  private get capacity(): number {
    return this.options.size + (this.options.reserved ?? 1);
  }

  private dispatch(): void {
    while (!this.closed) {
      const busy = [...this.slots].flatMap((slot) => slot.task ?? []);
      if (busy.length >= this.capacity) return;
      const room = busy.filter((task) => task.priority !== 'quick').length < this.options.size;
      const { quick, long, background } = this.queues;
      const task = quick.shift() ?? (room ? (long.shift() ?? background.shift()) : undefined);
      if (!task) return;
      this.assign(task);
    }
  }

  private assign(task: Task): void {
    let slot: Slot | undefined;
    try {
      slot = [...this.slots].find((each) => !each.task) ?? this.start();
      // Taken before posting: Electron's postMessage runs waiting promises, which can start other jobs.
      slot.task = task;
      slot.worker.post({ type: 'run', name: task.name, input: task.input });
    } catch (error) {
      if (slot) slot.task = null;
      task.reject(error as Error);
    }
  }

  private start(): Slot {
    const worker = this.options.spawn({
      onMessage: (message) => this.receive(slot, message),
      onExit: (cause) =>
        this.retire(
          slot,
          new WorkError('worker-died', `The calculation stopped unexpectedly (${cause}). Try again.`),
        ),
    });
    const slot: Slot = { worker, task: null, committing: false };
    this.slots.add(slot);
    return slot;
  }

  private receive(slot: Slot, message: FromWorker): void {
    const { task } = slot;
    if (!task) return;
    const aborted = task.options.signal?.aborted ?? false;
    switch (message.type) {
      case 'progress':
        if (!aborted || slot.committing) task.options.onProgress?.(message.value);
        return;
      case 'commit?':
        slot.committing = !aborted;
        return slot.worker.post({ type: 'commit', allowed: !aborted });
      case 'committed':
        slot.committing = false;
        if (aborted) this.cancel(task);
        return;
      case 'done':
        task.resolve(message.output);
        return this.release(slot);
      case 'failed':
        task.reject(Object.assign(fromFailure(message.failure), { stack: message.stack }));
        return this.release(slot);
    }
  }

  private release(slot: Slot): void {
    clearTimeout(slot.killTimer);
    slot.task = null;
    slot.committing = false;
    this.dispatch();
  }

  private cancel(task: Task): void {
    const slot = [...this.slots].find((each) => each.task === task);
    if (slot?.committing) return;
    task.reject(cancelled());
    this.queues[task.priority] = this.queues[task.priority].filter((each) => each !== task);
    // A fit is synchronous and reads no messages, so ending its worker is the only way to stop it.
    if (slot) slot.killTimer = setTimeout(() => this.retire(slot, cancelled()), CANCEL_GRACE_MS);
  }

  private retire(slot: Slot, error: Error): void {
    if (!this.slots.delete(slot)) return;
    slot.task?.reject(error);
    slot.worker.kill();
    this.release(slot);
  }
}
