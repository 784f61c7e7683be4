import { spawnSync } from 'node:child_process';
import { hasCommand, runQuietly } from './commands';
import { RuntimeError, say } from './errors';

/** Debian's packages by the library that they bring. The rest of what Electron loads comes with these. */
const LIBRARY_PACKAGES: Record<string, string> = {
  'libgtk-3.so.0': 'libgtk-3-0',
  'libnss3.so': 'libnss3',
  'libasound.so.2': 'libasound2',
  'libgbm.so.1': 'libgbm1',
};

/** Installs Debian packages where it may, and otherwise names the command. */
function installPackages(packages: string[], purpose: string): void {
  if (packages.length === 0) return;
  const names = packages.map(currentName);
  const mayInstall =
    process.getuid?.() === 0 && hasCommand('apt-get') && process.env.VOLCAST_SYSTEM_INSTALL !== 'never';
  if (!mayInstall) {
    throw new RuntimeError(
      `${purpose} needs system packages that are not installed. On Debian or Ubuntu, run:\n` +
        `  sudo apt-get install ${names.join(' ')}\nOn another system, install their equivalents.`,
    );
  }
  say(`${purpose} needs system packages. Installing ${names.join(', ')}.`);
  const apt = ['DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', '-o', 'DPkg::Lock::Timeout=300'];
  // One unreachable source fails the update, although the others may hold all that is needed.
  spawnSync('env', [...apt, 'update']);
  runQuietly('env', [...apt, 'install', '-y', '--no-install-recommends', ...packages.map(currentName)]);
}

/** Debian 13 and Ubuntu 24.04 renamed some libraries for 64-bit time. */
function currentName(name: string): string {
  return spawnSync('apt-cache', ['show', `${name}t64`]).status === 0 ? `${name}t64` : name;
}

/** `commands` maps each command to the package that brings it. */
export function ensureCommands(commands: Record<string, string>, purpose: string): void {
  const missing = Object.entries(commands).filter(([command]) => !hasCommand(command));
  installPackages(
    missing.map(([, name]) => name),
    purpose,
  );
}

/** Makes sure that Linux has the libraries that this Electron binary loads, and a font. */
export function ensureLibraries(executable: string): void {
  if (process.platform !== 'linux') return;
  const linked = spawnSync('ldd', [executable], { encoding: 'utf8' }).stdout ?? '';
  const missing = [...linked.matchAll(/(\S+) => not found/g)].map((match) => match[1]);
  const known = missing.flatMap((library) => LIBRARY_PACKAGES[library] ?? []);
  const libraries = missing.length > 0 && known.length === 0 ? Object.values(LIBRARY_PACKAGES) : known;
  const hasFont = Boolean(spawnSync('fc-list', { encoding: 'utf8' }).stdout);
  installPackages([...libraries, ...(hasFont ? [] : ['fontconfig', 'fonts-dejavu-core'])], 'Electron');
}
