import { expect, test } from 'vitest';
import { effectScope, reactive } from 'vue';
import { RequestError } from '../../src/preload/client';
import { useAnswer } from '../../src/renderer/composables/query';

const flush = () => new Promise((resolve) => setTimeout(resolve));

/** A query whose work ends only when the test says so, and pays no heed to being cancelled. */
function asking(question, onDemand = false) {
  const state = reactive({ question, version: '1' });
  const calls = [];
  const scope = effectScope();
  const work = (options) => new Promise((resolve, reject) => calls.push({ ...options, resolve, reject }));
  const query = scope.run(() =>
    useAnswer(() => state.question, work, { version: () => state.version, onDemand }),
  );
  const step = async (change) => (change(), flush());
  return { state, calls, query, scope, step };
}

test('the answer to one question is never shown for the next, even if it comes late', async () => {
  const { state, calls, query, step } = asking('first');
  await step(() => calls[0].resolve('first answer'));
  await step(() => (state.question = 'second'));
  expect(query).toMatchObject({ data: null, loading: true });

  await step(() => (state.question = 'third'));
  expect(calls[1].signal.aborted).toBe(true);
  await step(() => calls[2].resolve('third answer'));
  await step(() => (calls[1].onProgress('second step'), calls[1].resolve('second answer')));
  expect(query).toMatchObject({ data: 'third answer', progress: null, loading: false });
});

test('figures that are out of date stay only while their successor is on its way', async () => {
  const { state, calls, query, step } = asking('refreshed');
  await step(() => calls[0].resolve('old'));
  await step(() => (state.version = '2'));
  expect(query).toMatchObject({ data: 'old', loading: true });
  await step(() => calls[1].reject(new RequestError('worker-died', 'It stopped.')));
  expect(query).toMatchObject({ data: null, loading: false, error: 'It stopped.' });
});

test('slow work waits to be asked, then follows changes until it is cancelled', async () => {
  const { state, calls, query, step } = asking('slow', true);
  await step(() => (state.version = '2'));
  expect(calls).toHaveLength(0);
  await step(query.start);
  await step(() => calls[0].resolve('answer'));
  await step(() => (state.version = '3'));
  expect(calls).toHaveLength(2);

  await step(query.cancel);
  await step(() => (state.version = '4'));
  expect(calls).toHaveLength(2);
  expect(query).toMatchObject({ data: null, loading: false, error: null });
});

test('leaving a page cancels its work, and coming back finds what had been answered', async () => {
  const { state, calls, scope, step } = asking('answered');
  await step(() => calls[0].resolve('answer'));
  await step(() => (state.question = 'unanswered'));
  scope.stop();
  expect(calls[1].signal.aborted).toBe(true);

  const again = asking('answered');
  expect([again.query.data, again.calls.length]).toEqual(['answer', 0]);
});
