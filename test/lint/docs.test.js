// Runs the examples of docs/lint.md.
import { readFileSync } from 'node:fs';
import test from 'ava';
import { analyze, lint, ruleNames } from '../../src/lint/index.js';

const page = readFileSync(new URL('../../docs/lint.md', import.meta.url), 'utf8');
const [introduction, ...sections] = page.split(/^### /m);
const examplesIn = (text) => [...text.matchAll(/^```iffe\n([^]*?)^```/gm)].map(([, example]) => example);
const found = (text) =>
  lint(analyze(text, { read: () => undefined })).map(({ rule, severity }) => `${rule} ${severity}`);

test('the page lists every rule', (t) => {
  t.deepEqual(sections.map((section) => section.split('\n')[0]).sort(), [...ruleNames].sort());
});

test('the silencing example is silent', (t) => {
  t.deepEqual(examplesIn(introduction).map(found), [[]]);
});

for (const section of sections) {
  const [, rule, severity] = /^(\S+)\n\n(\w+)/.exec(section);
  test(`${rule}: the bad example breaks this rule alone, and the good one none`, (t) => {
    t.deepEqual(examplesIn(section).map(found), [[`${rule} ${severity.toLowerCase()}`], []]);
  });
}
