import { macrosOf, sandbox } from './sandbox.js';

/** Runs a source with a header and a JSON export, batched and one probe at a time, and gives what they agree on. */
export async function configure(t, source, { files, args = [], env, prepare } = {}) {
  const box = sandbox(t, { 't.iffe': source, ...files });
  if (prepare) await box.sh(prepare, { reject: true });
  const results = [];
  for (const mode of ['--sequential', '--jobs=3']) {
    const outputs = ['-o', 'out.h', '--export', 'out.json'];
    const { stderr, exitCode } = await box.run('iffe', [mode, '-r', ...outputs, ...args, 't.iffe'], { env });
    const [header, json] = ['out.h', 'out.json'].map((file) =>
      box.exists(file) ? box.read(file) : undefined,
    );
    if (exitCode === 0 && results.length === 0) await box.sh('rm out.h out.json');
    results.push({ stderr, exitCode, header, json });
  }
  t.deepEqual(results[1], results[0]);
  const [{ header = '', json = '{}', ...result }] = results;
  return { ...result, box, header, macros: macrosOf(header), values: JSON.parse(json) };
}

/** A pkg-config file. */
export const packageFile = (version, { cflags = '', libs = '' } = {}) =>
  `Name: test\nDescription: test\nVersion: ${version}\nCflags: ${cflags}\nLibs: ${libs}\n`;

export const pick = (object, ...names) => names.map((name) => object[name]);
