import { setTimeout as delay } from 'node:timers/promises';
import { utilityProcess, type UtilityProcess } from 'electron';
import { toFailure } from '../workspace/failure';
import type { Spawn } from '../workspace/pool/protocol';
import { log } from './log';

const CLOSING_TIME_MS = 1000;

interface Transport {
  spawn: Spawn;
  /** Waits, briefly, for the workers that have been dismissed to end. */
  ended(): Promise<unknown>;
}

/**
 * The pool's transport in the app: one utility process for each worker.
 *
 * Electron runs waiting promise callbacks from inside its own calls, `postMessage` among them. Called directly,
 * it would let one of those enter the pool halfway through handing out a job. So every call is made from a
 * promise callback, where no other can start.
 */
export function utilityProcesses(script: string): Transport {
  /** Workers close in turn: of two that close together, each can leave the database's log to the other. */
  let closings = Promise.resolve();

  const spawn: Spawn = ({ onMessage, onExit }) => {
    let dismissed = false;
    let markEnded: () => void;
    const ending = new Promise<void>((resolve) => (markEnded = resolve));

    const started = Promise.resolve().then(() => {
      const child = utilityProcess.fork(script, [], {
        serviceName: 'Volcast worker',
        stdio: ['ignore', 'ignore', 'pipe'],
      });
      child.stderr?.on('data', (text) => log.warn('Worker:', String(text).trimEnd()));
      child.on('message', onMessage);
      child.once('exit', (status) => stopped(`exit status ${status}`));
      return child;
    });

    function stopped(cause: string): void {
      if (!dismissed) log.error(`A worker stopped (${cause}).`);
      markEnded();
      onExit(cause);
    }

    function whenStarted(use: (child: UtilityProcess) => unknown): void {
      started.then(use).catch((error) => stopped(toFailure(error).message));
    }

    return {
      post: (message) => whenStarted((child) => child.postMessage(message)),
      kill: () => {
        dismissed = true;
        // An idle worker closes its database and ends. A busy one hears nothing, and is stopped.
        closings = closings.then(() => whenStarted((child) => child.postMessage(null))).then(() => ending);
        // A process that is still starting cannot be ended yet.
        const stop = (child: UtilityProcess): unknown =>
          child.kill() || child.once('spawn', () => child.kill());
        setTimeout(() => whenStarted(stop), CLOSING_TIME_MS);
      },
    };
  };

  return { spawn, ended: () => Promise.race([closings, delay(2 * CLOSING_TIME_MS)]) };
}
