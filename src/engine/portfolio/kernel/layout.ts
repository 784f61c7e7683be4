// Shared with the AssemblyScript beside it. Series lie in blocks, and a block holds one day after another.

/** The series in a block: four vectors of two. */
export const BLOCK = 8;
