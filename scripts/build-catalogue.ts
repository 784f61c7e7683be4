// Writes out what the registries say of themselves, so that a window can list the models without loading them.
import { writeFileSync } from 'node:fs';
import { DISTRIBUTIONS } from '../src/engine/innovations';
import { MEANS } from '../src/engine/means';
import { VARIANCE_MODELS } from '../src/engine/models';
import type { About } from '../src/engine/types';

function declare(constant: string, type: string, registry: Record<string, About>): string {
  const choices = Object.entries(registry).map(([name, entry]) => ({
    name,
    label: entry.label,
    help: entry.help,
    parameters: entry.parameters.map(({ name, symbol, help }) => ({ name, symbol, help })),
    hasOrder: 'hasOrder' in entry,
    rivals: entry.rivals ?? [],
  }));
  const names = choices.map(({ name }) => `'${name}'`).join(' | ');
  return `export type ${type} = ${names};\nexport const ${constant}: Choice<${type}, DistributionName>[] = ${JSON.stringify(choices, null, 2)};\n`;
}

writeFileSync(
  new URL('../src/engine/catalogue.generated.ts', import.meta.url),
  [
    "import type { Choice } from './choice';\n",
    declare('VARIANCE_CHOICES', 'VarianceName', VARIANCE_MODELS),
    declare('DISTRIBUTION_CHOICES', 'DistributionName', DISTRIBUTIONS),
    declare('MEAN_CHOICES', 'MeanName', MEANS),
  ].join('\n'),
);
