// What Electron's own installer needs to be told, and what its failures mean.

export interface InstallFailure {
  problem: string;
  remedy: string;
}

/** The Darwin kernel of macOS 13. */
const OLDEST_DARWIN = 22;

/** Why there is no official Electron for a system, or null. `release` is that of `os.release()`. */
export function whyUnsupported(platform: NodeJS.Platform, arch: string, release: string): string | null {
  const otherwise = 'The command line works here, but for PDF reports.';
  if (platform === 'darwin' && parseInt(release) < OLDEST_DARWIN)
    return `Electron needs macOS 13 or later. ${otherwise}`;
  if (arch !== 'x64' && arch !== 'arm64')
    return `Electron needs a 64-bit system and a 64-bit Node.js (x64 or arm64), and this Node.js is ${arch}.`;
  return null;
}

/** The installer goes round a proxy unless told otherwise, and knows nothing of the one in npm's settings. */
export function throughProxy(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  if (env.HTTPS_PROXY || env.https_proxy || env.HTTP_PROXY || env.http_proxy)
    return { ELECTRON_GET_USE_PROXY: 'true', ...env };
  const ofNpm = env.npm_config_https_proxy || env.npm_config_proxy;
  if (!ofNpm) return env;
  return { ELECTRON_GET_USE_PROXY: 'true', NO_PROXY: env.npm_config_noproxy, ...env, HTTPS_PROXY: ofNpm };
}

/** From what the installer printed. It unpacks with a native module, which it loads only after the download. */
export function explainInstall(printed: string, platform: NodeJS.Platform): InstallFailure {
  const ownBinary = 'set VOLCAST_ELECTRON to an Electron binary';
  if (/native binding|ERR_DLOPEN_FAILED|extract-zip.*\.node/.test(printed)) {
    const problem =
      'The official Electron binary was downloaded, but the module that unpacks it could not be loaded.';
    const onWindows =
      'It needs the Microsoft Visual C++ Redistributable (vcruntime140.dll): install that and try again. ' +
      `If it is installed, Smart App Control or a company policy may block the module: then ${ownBinary}.`;
    return {
      problem,
      remedy: platform === 'win32' ? onWindows : `Install the packages again, or ${ownBinary}.`,
    };
  }
  const cause = /^\w*Error\b.*/m.exec(printed)?.[0] ?? printed.trim();
  if (/\b(ENOSPC|EACCES|EPERM|EROFS)\b|os error \d+/.test(cause)) {
    return {
      problem: `The official Electron binary could not be written to the disk (${cause}).`,
      remedy: `Check the free space and the permissions there, or ${ownBinary}.`,
    };
  }
  return {
    problem: `The official Electron binary could not be downloaded (${cause}).`,
    remedy:
      'Behind a proxy, set HTTPS_PROXY, and NODE_EXTRA_CA_CERTS if the proxy signs what it passes on. ' +
      `Or set ELECTRON_MIRROR to a mirror that you can reach, or ${ownBinary}.`,
  };
}
