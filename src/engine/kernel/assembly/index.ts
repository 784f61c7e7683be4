// Three passes give the likelihood and gradient of four draws: a variance filter, a law, and the
// filter's derivative. `days` is the address of the per-day slots. Inlining with constant flags gives
// each case a loop of its own.
import * as firstOrder from './first-order';
import * as higherOrder from './higher-order';
import { normal } from './normal';
import { student } from './student';

export function filterSymmetric(days: usize, count: i32): void {
  inline.always(firstOrder.filter(days, count, false));
}

export function differentiateSymmetric(days: usize, count: i32): void {
  firstOrder.propagate(days, count);
  for (let pair = 0; pair <= 16; pair += 16) inline.always(firstOrder.gather(days, count, pair, false));
}

export function filterGeneral(days: usize, count: i32): void {
  inline.always(firstOrder.filter(days, count, true));
}

export function differentiateGeneral(days: usize, count: i32): void {
  firstOrder.propagate(days, count);
  for (let pair = 0; pair <= 16; pair += 16) inline.always(firstOrder.gather(days, count, pair, true));
}

export function filterHigherOrder(days: usize, count: i32): void {
  for (let pair = 0; pair <= 16; pair += 16) higherOrder.filter(days, count, pair);
}

export function differentiateHigherOrder(days: usize, count: i32): void {
  for (let pair = 0; pair <= 16; pair += 16) higherOrder.differentiate(days, count, pair);
}

export function normalPass(days: usize, from: i32, count: i32, pair: i32, slopes: bool): void {
  if (slopes) inline.always(normal(days, from, count, pair, true));
  else inline.always(normal(days, from, count, pair, false));
}

export function studentPass(days: usize, from: i32, count: i32, pair: i32, slopes: bool): void {
  if (slopes) inline.always(student(days, from, count, pair, true, false));
  else inline.always(student(days, from, count, pair, false, false));
}

export function skewPass(days: usize, from: i32, count: i32, pair: i32, slopes: bool): void {
  if (slopes) inline.always(student(days, from, count, pair, true, true));
  else inline.always(student(days, from, count, pair, false, true));
}
