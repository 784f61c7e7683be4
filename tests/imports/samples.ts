import { readFileSync } from 'node:fs';

export const sampleBytes = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
export const expected = JSON.parse(sampleBytes('expected.json').toString());
export const readable = Object.keys(expected).filter((name) => expected[name].series);
