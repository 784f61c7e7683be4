import { expect, test } from './support/fixture';

test('many requests at once each get their own answer', async ({ app }) => {
  const [{ id }] = await app.request('workspace.open');
  // Each lane asks again the moment it is answered, which is when the pool hands out its next job.
  const crossed = await app.page.evaluate(async (id) => {
    const lane = async (first: number) => {
      const wrong = [];
      for (let count = first; count < first + 25; count++) {
        const [renamed, list] = await Promise.all([
          self.volcast.start('instrument.rename', { id, name: `N${count}` }).reply.then(JSON.parse),
          self.volcast.start('runs.list', {}).reply.then(JSON.parse),
        ]);
        if (!renamed.ok || renamed.value.name !== `N${count}`) wrong.push(renamed);
        if (!list.ok || list.value.length !== 0) wrong.push(list);
      }
      return wrong;
    };
    return (await Promise.all([100, 200, 300, 400].map(lane))).flat();
  }, id);
  expect(crossed).toEqual([]);
});
