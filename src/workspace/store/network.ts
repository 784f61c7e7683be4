import { realpathSync, statfsSync } from 'node:fs';

/** Linux's numbers for NFS, the three versions of SMB, AFS and 9P. */
const NETWORK_FILE_SYSTEMS = [0x6969, 0x517b, 0xff534d42, 0xfe534d42, 0x5346414f, 0x01021997];

/** Windows gives a mapped drive's real path as `\\server\share`. A share on macOS cannot be told. */
export function isOnShare(directory: string, platform = process.platform): boolean {
  try {
    return platform === 'win32'
      ? realpathSync.native(directory).startsWith('\\\\')
      : platform === 'linux' && NETWORK_FILE_SYSTEMS.includes(statfsSync(directory).type);
  } catch {
    return false;
  }
}
