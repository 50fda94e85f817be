// .ci/check-package also runs the commands on a real Node for another CPU.
import test from 'ava';
import { root, sandbox } from '../support/sandbox.js';

const SPY = `const vm = require('node:vm');
vm.Script = class extends vm.Script {
  constructor(...args) {
    super(...args);
    console.error({ true: 'rejected', false: 'used', undefined: 'none' }[this.cachedDataRejected]);
  }
};
`;

for (const [title, change, expected] of [
  ['the Node that made it', {}, 'used'],
  ['no other platform', { platform: 'other' }, 'none'],
  ['no other CPU', { arch: 'other' }, 'none'],
  ['no other version', { version: 'v99.0.0' }, 'none'],
  ['no other build', { execPath: '/bin/sh' }, 'none'],
]) {
  test(`the code cache is given to ${title}`, async (t) => {
    const changing = Object.entries(change).map(
      ([name, value]) => `Object.defineProperty(process, '${name}', { value: '${value}' });`,
    );
    const box = sandbox(t, { 'spy.cjs': SPY + changing.join('') });
    for (const name of ['iffe', 'iffe-run', 'iffe-compile', 'iffe-lsp']) {
      const args = ['-r', './spy.cjs', `${root}dist/${name}.cjs`, '--version'];
      t.like(await box.run(process.execPath, args), { exitCode: 0, stderr: `${expected}\n` }, name);
    }
  });
}
