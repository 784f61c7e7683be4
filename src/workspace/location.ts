import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** VOLCAST_WORKSPACE, or else `Volcast/workspace` in the system's folder for the data of programs. */
export function defaultWorkspaceDirectory(env = process.env, platform = process.platform): string {
  if (env.VOLCAST_WORKSPACE) return resolve(env.VOLCAST_WORKSPACE);
  const within = (folder: string): string => join(folder, 'Volcast', 'workspace');
  if (platform === 'darwin') return within(join(homedir(), 'Library', 'Application Support'));
  if (platform !== 'win32') return within(env.XDG_CONFIG_HOME || join(homedir(), '.config'));
  // Firms redirect the roaming folder to a network share, so only a workspace that is there already stays there.
  const local = within(env.LOCALAPPDATA || join(homedir(), 'AppData', 'Local'));
  const roaming = within(env.APPDATA || join(homedir(), 'AppData', 'Roaming'));
  return !existsSync(local) && existsSync(roaming) ? roaming : local;
}
