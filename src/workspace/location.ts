import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** VOLCAST_WORKSPACE, or else `workspace` in the folder that Electron gives the app for its data. */
export function defaultWorkspaceDirectory(env = process.env, platform = process.platform): string {
  if (env.VOLCAST_WORKSPACE) return resolve(env.VOLCAST_WORKSPACE);
  return join(applicationData(env, platform), 'Volcast', 'workspace');
}

function applicationData(env: NodeJS.ProcessEnv, platform: NodeJS.Platform): string {
  if (platform === 'win32') return env.APPDATA || join(homedir(), 'AppData', 'Roaming');
  if (platform === 'darwin') return join(homedir(), 'Library', 'Application Support');
  return env.XDG_CONFIG_HOME || join(homedir(), '.config');
}
