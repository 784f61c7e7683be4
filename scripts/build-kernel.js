// Compiles the AssemblyScript kernels and embeds them as text, so that every bundle carries them.
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const engine = fileURLToPath(new URL('../src/engine/', import.meta.url));
const flags = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--initialMemory', '1'];

/** The `assembly.ts` of each model or law in a folder. */
const piecesIn = (folder) =>
  readdirSync(join(engine, folder))
    .sort()
    .map((name) => `${folder}/${name}/assembly.ts`)
    .filter((piece) => existsSync(join(engine, piece)));

async function compile(entries, folder, { name = 'binary', options = [] } = {}) {
  let binary;
  const { error, stderr } = await asc.main(
    [...entries, '--baseDir', engine, '--outFile', 'kernel.wasm', ...flags, ...options],
    {
      writeFile: (_name, contents) => void (binary = contents),
    },
  );
  if (error) throw new Error(`The kernel in ${folder} did not compile.\n${stderr}`);
  writeFileSync(
    join(engine, folder, `${name}.generated.ts`),
    `export const kernelBase64: string = '${Buffer.from(binary).toString('base64')}';\n`,
  );
}

await compile(['kernel/assembly/index.ts', ...piecesIn('models'), ...piecesIn('innovations')], 'kernel');
await compile(
  ['kernel/assembly/index.ts', 'models/auto/assembly.ts', 'innovations/student-t/assembly.ts'],
  'kernel',
  {
    name: 'single',
    options: ['--use', 'SINGLE_PRECISION=1'],
  },
);
await compile(['portfolio/kernel/assembly/index.ts'], 'portfolio/kernel');
await compile(['inference/variational/map/assembly.ts'], 'inference/variational/map');
await compile(['forecast/paths/assembly.ts'], 'forecast/paths');
await compile(['innovations/student-t/mixture/assembly.ts'], 'innovations/student-t/mixture');
await compile(['contracts/option/pricing/assembly.ts'], 'contracts/option/pricing');
