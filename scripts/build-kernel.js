// Compiles the AssemblyScript kernel and embeds it as text, so that every bundle carries it.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const kernel = new URL('../src/engine/kernel/', import.meta.url);
const flags = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--initialMemory', '1'];
let binary;
const { error, stderr } = await asc.main(
  ['assembly/index.ts', '--baseDir', fileURLToPath(kernel), '--outFile', 'kernel.wasm', ...flags],
  { writeFile: (_name, contents) => void (binary = contents) },
);
if (error) throw new Error(`The kernel did not compile.\n${stderr}`);

writeFileSync(
  new URL('binary.generated.ts', kernel),
  `export const kernelBase64: string = '${Buffer.from(binary).toString('base64')}';\n`,
);
