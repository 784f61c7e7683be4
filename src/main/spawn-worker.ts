import { utilityProcess, type UtilityProcess } from 'electron';
import { toFailure } from '../workspace/failure';
import type { Spawn } from '../workspace/pool/protocol';
import { log } from './log';

/**
 * The pool's transport in the app: one utility process for each worker.
 *
 * Electron runs waiting promise callbacks from inside its own calls, `postMessage` among them. Called directly,
 * it would let one of those enter the pool halfway through handing out a job. So every call is made from a
 * promise callback, where no other can start.
 */
export function utilityProcesses(script: string): Spawn {
  return ({ onMessage, onExit }) => {
    let dismissed = false;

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
      onExit(cause);
    }

    function whenStarted(use: (child: UtilityProcess) => unknown): void {
      started.then(use).catch((error) => stopped(toFailure(error).message));
    }

    return {
      post: (message) => whenStarted((child) => child.postMessage(message)),
      kill: () => {
        dismissed = true;
        // A process that is still starting cannot be ended yet.
        whenStarted((child) => child.kill() || child.once('spawn', () => child.kill()));
      },
    };
  };
}
