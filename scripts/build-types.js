// Writes the library's declarations to dist/types.
import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';

const outDir = 'dist/types';
const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, '.');
const emit = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true };
const program = ts.createProgram(['src/index.ts'], {
  ...options,
  ...emit,
  rootDir: 'src',
  outDir,
  types: [],
});
const { diagnostics } = program.emit();
if (diagnostics.length > 0)
  throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));

// The source leaves extensions to the bundler, but a user's `nodenext` project needs them.
for (const name of readdirSync(outDir, { recursive: true }).filter((name) => name.endsWith('.d.ts'))) {
  const file = join(outDir, name);
  const text = readFileSync(file, 'utf8').replace(
    /(from |import ?\(?)['"](\.[^'"]*)(?<!\.js)['"]/g,
    (_match, keyword, path) =>
      `${keyword}'${path}${existsSync(join(dirname(file), `${path}.d.ts`)) ? '' : '/index'}.js'`,
  );
  writeFileSync(file, text);
}
