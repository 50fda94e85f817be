import test from 'ava';
import { parse } from '../../src/parser/index.js';
import { format } from '../../src/printer/index.js';

const cases = {
  'one space between words': ['hdr\ta,b    x.h   # why  \n', 'hdr a,b x.h # why\n'],
  'at most one blank line': ['\n\nhdr a\n\n\n\nhdr b\nhdr c\n\n', 'hdr a\n\nhdr b\nhdr c\n'],
  'nested ifs': [
    'if lib a\n# why\nif lib b\nhdr c\n\nhdr d\nelif 1\nendif\nendif',
    'if lib a\n  # why\n  if lib b\n    hdr c\n\n    hdr d\n  elif 1\n  endif\nendif\n',
  ],
  'statements after else and endif': [
    'if\n1\nelse hdr a\nendif hdr b\n',
    'if 1\nelse\n  hdr a\nendif\nhdr b\n',
  ],
  'comments after else and endif': ['if 1\nelse   # a\nendif   # b\n', 'if 1\nelse # a\nendif # b\n'],
  'a closer moves, but not a body': [
    'if 1\ncat{  a   b\n   keep   this  \n\n\t\t}end\nendif\n',
    'if 1\n  cat{  a   b\n   keep   this  \n\n  }end\nendif\n',
  ],
  'a no-break space is a blank, after a closer too': ['cat{\n}end\u00a0# why\n', 'cat{\n}end # why\n'],
  "a note after an option's default": [
    'if with  a  =  auto   note{ b }end  # c\nwant   hdr d\nendif',
    'if with a = auto note{ b }end # c\n  want hdr d\nendif\n',
  ],
  'a line continuation stays': ['lib a   \\\n\t\tx.h\n', 'lib a \\\n    x.h\n'],
  'escapes stay, even at the end of a line': ['pth   a\\ b\\ \nhdr c\n', 'pth a\\ b\\ \nhdr c\n'],
  'a last backslash gets no line end': ['print  a\\', 'print a\\'],
  'a string keeps its blanks': ['exp  A  "a   b"\n', 'exp A "a   b"\n'],
  'prettier-ignore': ['# prettier-ignore\nhdr   a\nhdr   b\n', '# prettier-ignore\nhdr   a\nhdr b\n'],
  'an empty file': [' \n\n', ''],
  'a syntax error gives nothing': ['if   hdr a\n', undefined],
};

for (const [title, [text, expected]] of Object.entries(cases))
  test(title, (t) => t.is(format(parse(text)), expected));
