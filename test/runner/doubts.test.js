import test from 'ava';
import { probe } from '../support/sandbox.js';

const warned = [
  ['if ( __linux__ )\nendif', /1:4: warning: __linux__ is 0;.*'if os linux'/],
  ['set autoconf\nhdr unistd\nif ( HAVE_UNISTD )\nendif', /3:4: .*did you mean 'HAVE_UNISTD_H'/],
  ['lib strlen\nexp A ( _lib_strlne )', /did you mean '_lib_strlen'/],
  ['decl absent_one unistd.h\nuse extensions', /2:1: warning: _decl_absent_one was a no .*t\.iffe:1:1/],
  ['decl O_CLOEXEC', /add the prereq 'fcntl.h'/],
  ['mem stat.st_ino', /add the prereq 'sys\/stat.h'/],
];
for (const [source, message] of warned)
  test(`a run warns of ${JSON.stringify(source)}`, async (t) => {
    const { stderr } = await probe(t, `${source}\n`);
    t.regex(stderr, message);
    t.is(stderr.match(/warning/g).length, 1);
  });

const quiet = [
  'lib pipe,strtol\nexp A ( _lib_pipe2 || _lib_strtoll || _from_caller )',
  'lib strlen\nif 0\nexp A ( _lib_strlne || __linux__ )\nendif',
  'decl read unistd.h\nBEFORE = decl absent_one unistd.h\nuse extensions\nmac ABSENT\nuse extensions',
  'decl O_ABSENT fcntl.h\nref fcntl.h\nmac O_ABSENT',
  'reference fcntl.h\ndecl O_ABSENT',
];
for (const source of quiet)
  test(`a run is quiet about ${JSON.stringify(source)}`, async (t) => {
    t.is((await probe(t, `${source}\n`)).stderr, '');
  });
