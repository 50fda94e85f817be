import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { needing, root, sandbox } from '../support/sandbox.js';

needing(test, 'nvim')(
  'Neovim, set up as docs/editors.md says, diagnoses, fixes, explains, renames and formats',
  async (t) => {
    const box = sandbox(t, {
      'config/nvim/plugin/iffe.lua': readFileSync(join(root, 'editors/neovim/iffe.lua')),
      'session.lua': readFileSync(join(root, 'test/editors/neovim-session.lua')),
      'features/net': '# network\nhdr poll.h\nif ( _hdr_poll )\nOLD = lib   poll\nendif\nlib absent_one\n',
    });
    await box.iffe('--report=report.json', 'run', 'features/net');
    const env = { XDG_CONFIG_HOME: box.path('config') };
    const { exitCode, stderr } = await box.run('nvim', ['--headless', '-n', '-c', 'luafile session.lua'], {
      env,
    });
    t.is(exitCode, 0, stderr);
    const seen = JSON.parse(box.read('seen.json'));
    t.like(seen, {
      error: undefined,
      filetypes: { 'a.iffe': 'iffe', 'b.iff': 'iffe', 'features/net': 'iffe', 'features/run.sh': 'sh' },
      servers: 1,
      diagnostic: { code: 'header-suffix', lnum: 1, col: 4 },
      cursor: [2, 4],
    });
    t.regex(seen.hover, /_hdr_poll[^]*#include <poll\.h>/);
    t.regex(seen.answer, /_lib_absent_one.*because it did not link/);
    t.is(
      box.read('features/net'),
      '# network\nhdr poll\nif ( _hdr_poll )\n  CAN_POLL = lib poll\nendif\nlib absent_one\n',
    );
  },
);
