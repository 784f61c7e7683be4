// Applies the user's actions and the vendor's in any order, beside a plain record of what the user chose.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isMove } from '../../src/findings/acceptance';
import { dates, openDesk } from './desk';
import { csv, garchPrices, rounded } from './prices';

const DAYS = 150;
/** Far enough apart that a decision about one is none about another. */
const [SPIKES, JUMP] = [[100, 110], 140];
const COLUMNS = ['AAA', 'BBB'] as const;
type Column = (typeof COLUMNS)[number];
type Table = Record<Column, number[]>;

/** Only the first has a jump: one that other instruments shared would be the market's. */
const tableOf = (seed: number): Table => {
  const [AAA, BBB] = [seed, seed + 1].map((each) => garchPrices(DAYS, each));
  return {
    AAA: rounded(
      AAA.map((value, day) => (day < JUMP || seed > 1 ? value : 0.6 * value)),
      4,
    ),
    BBB,
  };
};

interface Linked {
  path: string;
  excluded: number[];
  isAccepted: boolean;
}

interface Chosen extends Linked {
  id: number;
  name: string;
  column: Column;
  isLevel: boolean;
  amount: number;
  /** The links that were replaced, with the decisions about their values. */
  former: Linked[];
}

interface Model {
  files: Map<string, Table>;
  live: Chosen[];
  removed: (Chosen & { removedId: number })[];
  serial: number;
}

type Desk = ReturnType<typeof openDesk>;

function save(model: Model, desk: Desk, table: Table, name = `file${++model.serial}.csv`): string {
  const path = desk.write(name, csv(dates, table, 0, DAYS));
  model.files.set(path, table);
  return path;
}

async function checkAll({ live, files }: Model, desk: Desk) {
  const rows = await desk.workspace.call('instrument.list', null);
  expect(rows.map(({ name }) => name).sort()).toEqual(live.map(({ name }) => name).sort());
  for (const { id, name, path, column, isLevel, amount, excluded, isAccepted } of live) {
    const { row, selection } = await desk.workspace.call('instrument.detail', { id });
    expect(row).toMatchObject({
      name,
      source: { path, seriesName: column },
      model: { variance: 'garch', dist: 'normal' },
      position: { value: amount, side: 'short' },
      alertThreshold: amount,
    });
    expect([row.levelUnit, row.status === 'failed']).toEqual([isLevel ? 'basis-points' : undefined, false]);
    expect(selection.from).toBe(dates[5]);
    expect((selection.corrections ?? []).map(({ date }) => date).sort()).toEqual(
      excluded.map((day) => dates[day]).sort(),
    );
    expect(row.warnings.some(({ accepted }) => accepted)).toBe(isAccepted);
    const used = (files.get(path) as Table)[column].filter((_, day) => day >= 5 && !excluded.includes(day));
    const steps = used
      .slice(1)
      .map((value, i) => (isLevel ? value - used[i] : 100 * Math.log(value / used[i])));
    expect(await desk.returns(id)).toEqual(steps.map((step) => expect.closeTo(step, 8)));
  }
}

function command(
  label: string,
  check: (model: Model) => boolean,
  act: (model: Model, desk: Desk) => Promise<unknown>,
): fc.AsyncCommand<Model, Desk> {
  const run = async (model: Model, desk: Desk) => {
    await act(model, desk);
    await checkAll(model, desk);
  };
  return { check, run, toString: () => label };
}

/** An action on one of the instruments that are fit for it. */
const onOne = (
  label: string,
  act: (chosen: Chosen, desk: Desk, model: Model, pick: number) => Promise<unknown>,
  isFit = (chosen: Chosen) => Boolean(chosen),
) =>
  fc.nat(11).map((pick) =>
    command(
      `${label} ${pick}`,
      ({ live }) => live.some(isFit),
      (model, desk) => {
        const fit = model.live.filter(isFit);
        return act(fit[pick % fit.length], desk, model, pick >> 1);
      },
    ),
  );

async function link(model: Model, desk: Desk, column: Column, isLevel: boolean) {
  const path = [...model.files.keys()][0];
  const [name, amount] = [`name${++model.serial}`, 1000 + model.serial];
  const readOptions = isLevel ? ({ values: 'level', levelUnit: 'basis-points' } as const) : {};
  const id = await desk.add('', column, {
    source: { kind: 'file', path, seriesName: column, readOptions },
    name,
    selection: { from: dates[5] },
    options: { variance: 'garch', dist: 'normal' },
  });
  await desk.workspace.call('instrument.setPosition', {
    id,
    position: { value: amount, side: 'short', currency: 'EUR' },
  });
  await desk.workspace.call('instrument.setAlertThreshold', { id, threshold: amount });
  model.live.push({ id, name, path, column, isLevel, amount, excluded: [], isAccepted: false, former: [] });
}

const COMMANDS = [
  fc.tuple(fc.constantFrom(...COLUMNS), fc.boolean()).map(([column, isLevel]) =>
    command(
      `link ${column} ${isLevel}`,
      ({ live }) => live.length < 3,
      (model, desk) => link(model, desk, column, isLevel),
    ),
  ),

  onOne('relink', async (chosen, desk, model) => {
    chosen.path = save(model, desk, model.files.get(chosen.path) as Table);
    await desk.workspace.call('instrument.relink', { id: chosen.id, path: chosen.path });
  }),

  onOne(
    'replace',
    async (chosen, desk, model) => {
      const { path, excluded, isAccepted } = chosen;
      chosen.former.push({ path, excluded, isAccepted });
      Object.assign(chosen, {
        path: save(model, desk, tableOf(10 + 2 * model.serial)),
        excluded: [],
        isAccepted: false,
      });
      await desk.workspace.call('instrument.relink', {
        id: chosen.id,
        path: chosen.path,
        replaceHistory: true,
      });
    },
    ({ former }) => former.length < 5,
  ),

  onOne(
    'undo the replacement',
    async (chosen, desk) => {
      Object.assign(chosen, chosen.former.pop());
      await desk.workspace.call('instrument.undoReplace', { id: chosen.id });
      await desk.update();
    },
    ({ former }) => former.length > 0,
  ),

  onOne('exclude or take back', (chosen, desk, _, pick) => {
    const day = SPIKES[pick % SPIKES.length];
    const isOut = chosen.excluded.includes(day);
    chosen.excluded = isOut ? chosen.excluded.filter((each) => each !== day) : [...chosen.excluded, day];
    const change = isOut
      ? { remove: [dates[day]] }
      : { add: [{ kind: 'exclude', date: dates[day] } as const] };
    return desk.workspace.call('review.correct', { id: chosen.id, ...change });
  }),

  onOne(
    'accept or take back',
    async (chosen, desk) => {
      // The same jump in a series that is read as a level counts as a witness, and leaves nothing to accept.
      if (
        !(await desk.row(chosen.id)).warnings.some((each) => isMove(each) && each.dates?.[0] === dates[JUMP])
      )
        return;
      chosen.isAccepted = !chosen.isAccepted;
      const findings = [{ code: 'large-move', date: dates[JUMP] }];
      await desk.workspace.call('review.accept', { id: chosen.id, findings, accepted: chosen.isAccepted });
    },
    ({ column, former }) => column === 'AAA' && former.length === 0,
  ),

  onOne('restate', async ({ path, column }, desk, model, pick) => {
    const day = [...SPIKES, JUMP][pick % 3];
    const table = model.files.get(path) as Table;
    const values = rounded(table[column].with(day, 1.004 * table[column][day]), 4);
    save(model, desk, { ...table, [column]: values }, path.slice(desk.folder.length));
    const alike = [...model.live, ...model.removed].filter((each) => each.column === column);
    for (const linked of alike
      .flatMap((each) => [each, ...each.former])
      .filter((each) => each.path === path)) {
      linked.excluded = linked.excluded.filter((each) => each !== day);
      linked.isAccepted &&= day !== JUMP;
    }
    await desk.update();
  }),

  onOne('rename', (chosen, desk, model) => {
    chosen.name = `name${++model.serial}`;
    return desk.workspace.call('instrument.rename', { id: chosen.id, name: chosen.name });
  }),

  onOne('remove', async (chosen, desk, model) => {
    const { removedId } = await desk.workspace.call('instrument.remove', { id: chosen.id });
    model.live = model.live.filter((each) => each !== chosen);
    model.removed.push({ ...chosen, removedId: removedId as number });
  }),

  fc.constant(
    command(
      'undo the removal',
      ({ removed }) => removed.length > 0,
      async (model, desk) => {
        const { removedId, ...chosen } = model.removed.pop() as Model['removed'][number];
        await desk.workspace.call('removed.restore', { ids: [removedId] });
        model.live.push(chosen);
        await desk.update();
      },
    ),
  ),
];

test(
  'nothing that the user chose changes unless they change it, or its value changes',
  { timeout: 300_000 },
  async () => {
    const sequences = fc.commands(COMMANDS, { maxCommands: 40, size: 'max' });
    await fc.assert(
      fc.asyncProperty(sequences, async (commands) => {
        const [model, desk]: [Model, Desk] = [
          { files: new Map(), live: [], removed: [], serial: 0 },
          openDesk(),
        ];
        save(model, desk, tableOf(1));
        await link(model, desk, 'AAA', false);
        await fc.asyncModelRun(() => ({ model, real: desk }), commands);
      }),
      // Three sequences only, since each takes some 7 s of processor time.
      { seed: 19, numRuns: 3, endOnFailure: true },
    );
  },
);
