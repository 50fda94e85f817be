// The scheduler, by itself and against a scripted prober. Nothing here starts a process.
import test from 'ava';
import { compileText, lateCompiler } from '../../../src/driver/index.js';
import { advance, startOf } from '../../../src/runner/interpreter/index.js';
import { initialState, Session } from '../../../src/runner/session/index.js';
import { Speculator } from '../../../src/runner/speculation/index.js';
import { nextAction } from '../../../src/runner/speculation/scheduler.js';

const job = (kind, ...keys) => ({ kind, pending: keys.map((key) => ({ key, question: {} })) });
const [first, second, identify] = [job('alone', 'a'), job('bodies', 'b', 'c'), job('identify')];
const trial = { kind: 'alone', pending: [{ key: 'f', question: { trial: ['-fPIE'] } }] };
const idle = {
  slots: 2,
  running: 0,
  isIdentifying: false,
  queue: [first, second],
  queueIs: 'current',
  mayPlan: true,
  awaitsFlags: () => false,
};

for (const [title, changes, expected] of [
  ['takes the queue in order', {}, { kind: 'start', job: first }],
  ['waits while every slot is taken', { running: 2, unstarted: 'a' }, { kind: 'wait' }],
  ['starts the job of the awaited question first', { unstarted: 'c' }, { kind: 'start', job: second }],
  [
    'identifies the toolchain before that',
    { queue: [identify, first], unstarted: 'a' },
    { kind: 'start', job: identify },
  ],
  [
    'leaves the awaited question until then',
    { isIdentifying: true, queue: [], unstarted: 'z' },
    { kind: 'wait' },
  ],
  ['plans again after a wrong guess', { queueIs: 'stale', unstarted: 'a' }, { kind: 'plan' }],
  ['plans for a question that no job has', { unstarted: 'z' }, { kind: 'plan' }],
  [
    'compiles that alone if planning missed it',
    { unstarted: 'z', mayPlan: false },
    { kind: 'start-awaited' },
  ],
  ['finishes a short queue before it looks further', { queueIs: 'short' }, { kind: 'start', job: first }],
  ['looks further once that is spent', { queueIs: 'short', queue: [] }, { kind: 'plan' }],
  ['holds jobs whose flags are on trial', { awaitsFlags: () => true }, { kind: 'wait' }],
  [
    'risks a later trial on those flags',
    { queue: [first, trial], awaitsFlags: () => true },
    { kind: 'start', job: trial },
  ],
  [
    'takes surer work before that',
    { queue: [trial, second], awaitsFlags: (each) => each === trial },
    { kind: 'start', job: second },
  ],
  ['starts nothing unasked with one slot', { slots: 1 }, { kind: 'wait' }],
]) {
  test(`the scheduler ${title}`, (t) => t.deepEqual(nextAction({ ...idle, ...changes }), expected));
}

const nothing = () => undefined;
const block = (name) => `tst - ${name} compile{ ${name} }end`;

/** Runs a source whose blocks pass unless they are named `fails`, and logs what the prober and the run do. */
async function scripted(source, slots) {
  const log = [];
  let [running, most] = [0, 0];
  const compiler = {
    build: async () => ({ passed: false, messages: '' }),
    async ask({ body, isUsers }) {
      most = Math.max(most, ++running);
      if (isUsers) log.push(`compile ${body.trim()}`);
      for (let turn = 0; turn < 3; turn++) await new Promise(setImmediate);
      running--;
      return { passed: !body.startsWith('fails') };
    },
  };
  const outside = { cwd: '/', planTest: lateCompiler.planTest, environment: nothing, readFile: nothing };
  const speculator = new Speculator({ compiler, outside, adapt: (question) => question, slots });
  const silent = new Proxy({}, { get: () => nothing });
  const world = {
    ...outside,
    ...{ header: silent, narrator: silent, record: nothing, assign: nothing, publish: nothing },
    async ask(question) {
      const outcome = await speculator.ask(question);
      if (question.isUsers) log.push(`answer ${question.body.trim()}`);
      return outcome;
    },
    shell: () => (
      log.push('shell'),
      speculator.forget(),
      Promise.resolve({ end: 'exit', status: 0, output: '' })
    ),
  };
  const state = initialState('', new Set());
  const session = new Session(state, world);
  for (
    let cursor = startOf(compileText('t.iffe', source, [], nothing).steps);
    cursor;
    cursor = await advance(session, cursor)
  )
    speculator.mark(cursor, state);
  speculator.enable(false);
  return {
    log,
    most,
    only: (verb) => log.filter((line) => line.startsWith(verb)).map((line) => line.split(' ')[1]),
  };
}

test('questions are compiled ahead, once each, in as many slots as there are', async (t) => {
  const names = ['a', 'b', 'c', 'd', 'e', 'f'];
  const { log, most, only } = await scripted(names.map(block).join('\n'), 3);
  t.deepEqual([only('compile').sort(), only('answer'), most], [names, names, 3]);
  t.true(log.indexOf('compile b') < log.indexOf('answer a'));
});

test('a wrong guess wastes a compile, and changes no answer', async (t) => {
  const { only } = await scripted(
    `if ${block('fails')}\n${block('guessed')}\nelse\n${block('real')}\nendif`,
    4,
  );
  t.deepEqual(only('compile'), ['fails', 'guessed', 'real']);
  t.deepEqual(only('answer'), ['fails', 'real']);
});

test('nothing is compiled across a shell block', async (t) => {
  const { log } = await scripted(`${block('a')}\nrun{\n:\n}end\n${block('b')}`, 4);
  t.deepEqual(log, ['compile a', 'answer a', 'shell', 'compile b', 'answer b']);
});

test('with one slot, only what is asked is compiled', async (t) => {
  const { only, most } = await scripted(
    `if ${block('fails')}\n${block('guessed')}\nendif\n${block('last')}`,
    1,
  );
  t.deepEqual([only('compile'), most], [['fails', 'last'], 1]);
});
