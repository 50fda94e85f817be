import test from 'ava';
import { listPlan } from '../../src/codegen/index.js';
import { compileText } from '../../src/driver/index.js';

const plan = compileText(
  't.iffe',
  `hdr unistd,poll
if lib a,b x.h {
A
}
elif need lib b - - -lb note{ install b }end = my_b
else
hdr $H
endif
tst a_name_that_is_much_longer_than_any_other_here execute{
int main(void) { return 0; }
}end fail{
exit 1
}end
`,
  [],
  () => undefined,
);

test('the listing shows branches, groups, defaults, notes and slots, and sums them up', (t) => {
  t.is(
    listPlan(plan),
    `LINE  STATEMENT                       STAGE       MACRO
t.iffe:
   1  hdr unistd                      preprocess  _hdr_unistd
        only has to exist
      hdr poll                        compile     _hdr_poll
   2  if lib a                        link        _lib_a
        and lib b                     link        _lib_b
        each with x.h
        if yes: write text
   5  elif need lib b                 link        _lib_b
        default: my_b
        first by itself
        or with -lb
        note: install b
      else
   7    hdr $H
          known only at run time
      endif
   9  tst a_name_that_is_much_longer_than_any_other_here execute{}  run
                                 _a_name_that_is_much_longer_than_any_other_here
        if no: fail{}                 shell

Probes          6: 1 preprocess, 1 compile, 3 link, 1 run
Branches        3, in 1 if statement
Runs a program  line 9
Runs a shell    line 9
May stop at     line 5
Not known yet   line 7
`,
  );
});

test('it fits any width, and loses nothing', (t) => {
  const letters = (text) => [...text.slice(text.indexOf('\n')).replace(/\s/g, '')].sort().join('');
  for (let width = 30; width <= 130; width++) {
    const text = listPlan(plan, { width, hasColour: false });
    t.true(text.split('\n').every((line) => line.length <= width && line === line.trimEnd()));
    t.is(letters(text), letters(listPlan(plan)));
  }
});

test("colour changes nothing else, and a file's own escapes do not reach the terminal", (t) => {
  const coloured = listPlan(plan, { width: 80, hasColour: true });
  t.true(coloured.includes('\x1b[33mrun\x1b[0m'));
  t.is(coloured.replace(new RegExp(`${'\x1b'}\\[\\d+m`, 'g'), ''), listPlan(plan));
  t.false(listPlan(compileText('t.iffe', 'print \x1b[2J', [], () => undefined)).includes('\x1b'));
});
