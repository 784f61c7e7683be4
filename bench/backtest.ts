// The sample's backtest from 2004 to its end: its time against fGarch, and its results beside the baselines.
import { backtest } from '../src/engine/backtest';
import { toReturns } from '../src/imports/returns';
import { sampleSeries } from '../src/imports/sample';
import { forecastersOf } from '../src/tables/checks';
import { timeFGarchMs } from './peers/r';

const START = '2004-01-01';
const PEER_FITS = 100;
const PEER_DAYS = 1000;

const series = toReturns(sampleSeries());
const began = performance.now();
const result = backtest(series, START);
const seconds = (performance.now() - began) / 1000;
const { count, firstDate, lastDate } = result.period;

console.log(`The sample's backtest, ${firstDate} to ${lastDate}`);
console.log(`  ${count} days in ${seconds.toFixed(1)} s, ${((1000 * seconds) / count).toFixed(2)} ms a day`);

const peerMs = timeFGarchMs(series.values.slice(-PEER_DAYS), 'skewt', 7);
const peer = `  ${PEER_FITS} fGarch skew-t fits of ${PEER_DAYS} days`;
if (peerMs === null) console.log(`${peer}: not installed`);
else {
  const peerSeconds = (PEER_FITS * peerMs) / 1000;
  const ratio = seconds / peerSeconds;
  console.log(
    `${peer}: ${peerSeconds.toFixed(1)} s; ours is ${ratio.toFixed(2)} of that (target under 1, ${ratio < 1 ? 'met' : 'MISSED'})`,
  );
}

console.log(`  ${result.verdict}`);
for (const { label, levels, scores } of forecastersOf(result)) {
  const exceptions = levels.map((level) => level.exceptions).join(' / ');
  console.log(`  ${label}: ${exceptions} exceptions at 95 / 97.5 / 99%, QLIKE ${scores.qlike?.toFixed(4)}`);
}
