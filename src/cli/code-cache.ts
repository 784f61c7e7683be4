// The command line is bundled as CommonJS, with V8's bytecode beside each file, so that a start and each
// worker parse and compile nothing. V8 sets aside a cache from another version of itself, and reads the source.
import { createRequire } from 'node:module';
import { v8Flags } from './v8-flags';

// Importing these would make Node load every part of them that it otherwise loads when first used.
const required = createRequire(import.meta.url);
const { readdirSync, readFileSync, writeFileSync } = required('node:fs') as typeof import('node:fs');
const { dirname, join } = required('node:path') as typeof import('node:path');
const { fileURLToPath } = required('node:url') as typeof import('node:url');
const { setFlagsFromString } = required('node:v8') as typeof import('node:v8');
const { Script } = required('node:vm') as typeof import('node:vm');

const modules = new Map<string, { exports: unknown }>();

/** For the whole process, and before any bundle is loaded: a cache holds only for the flags that it was written under. */
export const tuneV8 = (): void => v8Flags().forEach((flag) => setFlagsFromString(flag));

function compile(filename: string, cachedData?: Buffer): InstanceType<typeof Script> {
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(filename, 'utf8')}\n})`;
  return new Script(source, { filename, cachedData });
}

function cacheOf(file: string): Buffer | undefined {
  try {
    return readFileSync(`${file}.cache`);
  } catch {
    return undefined;
  }
}

function load(file: string): unknown {
  let module = modules.get(file);
  if (!module) {
    modules.set(file, (module = { exports: {} }));
    const folder = dirname(file);
    const require = (name: string): unknown =>
      name.startsWith('.') ? load(join(folder, name)) : required(name);
    compile(file, cacheOf(file)).runInThisContext()(module.exports, require, module, file, folder);
  }
  return module.exports;
}

export const loadBundle = <Exports>(entry: URL): Exports => load(fileURLToPath(entry)) as Exports;

/** A larger file holds WebAssembly as text, of which a cache would only be a copy. */
const LARGEST_CACHED = 2_000_000;

/** For the build. Every function is compiled, and not only those that a first look would need. */
export function writeCaches(folder: string): void {
  tuneV8();
  for (const name of readdirSync(folder).filter((name) => name.endsWith('.cjs'))) {
    const file = join(folder, name);
    if (readFileSync(file).length > LARGEST_CACHED) continue;
    setFlagsFromString('--no-lazy');
    const script = compile(file);
    setFlagsFromString('--lazy');
    writeFileSync(`${file}.cache`, script.createCachedData());
  }
}
