import test from 'ava';
import { macrosOf, needing } from '../support/sandbox.js';
import { sameOutputs } from '../support/script.js';

needing(test, 'gcc')('a probe after mkdir finds the directory that its flags name', async (t) => {
  const source = `project p 1
hdr errno,ctype
mkdir made
tst there -Imade -Werror=missing-include-dirs compile{ extern int unit; }end
tst absent -Inot_made -Werror=missing-include-dirs compile{ extern int unit; }end
`;
  const outputs = await sameOutputs(t, source, { env: { CC: 'gcc' } });
  t.like(macrosOf(outputs['config.h']), { _there: '1', _absent: undefined });
});
