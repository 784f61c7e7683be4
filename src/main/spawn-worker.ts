import { utilityProcess } from 'electron';
import type { Spawn } from '../workspace/pool/protocol';
import { log } from './log';

/** The pool's transport in the app: one utility process for each worker. */
export function utilityProcesses(script: string): Spawn {
  return ({ onMessage, onExit }) => {
    const child = utilityProcess.fork(script, [], {
      serviceName: 'Volcast worker',
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    let dismissed = false;
    child.stderr?.on('data', (text) => log.warn('Worker:', String(text).trimEnd()));
    child.on('message', onMessage);
    child.once('exit', (status) => {
      if (!dismissed) log.error(`A worker stopped with status ${status}.`);
      onExit(`exit status ${status}`);
    });
    return {
      post: (message) => child.postMessage(message),
      kill: () => {
        dismissed = true;
        // A process that is still starting cannot be ended yet.
        if (!child.kill()) child.once('spawn', () => child.kill());
      },
    };
  };
}
