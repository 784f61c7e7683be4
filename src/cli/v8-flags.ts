// A command lives for seconds, and each worker compiles for itself. With V8's defaults, which suit a server, a third of
// an update's processor time goes to optimising code that has nearly finished, and to collecting a heap that starts small.

const FOR_EVERY_VERSION = [
  '--max-inlined-bytecode-size-cumulative=200',
  '--min-semi-space-size=16',
  '--initial-old-space-size=128',
  // The workers already have the cores.
  '--no-parallel-scavenge',
];

/** V8 complains of a flag that it does not know, and later versions have a quick compiler that makes this one needless. */
const FOR_NODE_20 = ['--interrupt-budget=200000'];

export const v8Flags = (): string[] => [
  ...FOR_EVERY_VERSION,
  ...(process.versions.v8.startsWith('11.3.') ? FOR_NODE_20 : []),
];
