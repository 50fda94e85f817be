// Uses the packaged extension in the real editor, as a person would, with no iffe-lsp of its own.
// Usage: try-in-editor.ts EDITOR_DIRECTORY [SCREENSHOT.png]
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Locator, Page } from 'playwright-core';
import { installEditor, withEditor } from './real-editor.js';

const PROBES = `hdr unistd,sys/epoll,sys/event
siz long,void*
CAN_POLL = lib poll poll.h
if ( CAN_POLL && _siz_long > 4 )
  mem stat.st_mtim,stat.st_mtimespec sys/stat.h
endif
run more.iffe
lib epoll_create1,kqueue
`;

const LOOK = {
  'editor.minimap.enabled': false,
  'breadcrumbs.enabled': false,
  'editor.hover.above': false,
  'editor.fontSize': 15,
  'editor.inlayHints.padding': true,
};

const [editorDirectory, screenshot] = process.argv
  .slice(2)
  .map((path) => resolve(process.env.INIT_CWD ?? '.', path));
if (editorDirectory === undefined) {
  console.error('Name a directory to install the editor in, and perhaps a file for a screenshot.');
  process.exit(2);
}
const scratch = mkdtempSync(join(tmpdir(), 'iffe-editor-'));
const [home, folder] = [join(scratch, 'home'), join(scratch, 'project')];

function configure(settings: Record<string, unknown>): void {
  const all = { ...LOOK, 'iffe.report': 'report.json', ...settings };
  writeFileSync(join(folder, '.vscode/settings.json'), JSON.stringify(all));
}

function probe(...options: string[]): void {
  const iffe = resolve(import.meta.dirname, '../../../dist/iffe.cjs');
  execFileSync(
    process.execPath,
    [iffe, '--report=report.json', '-o', 'probes.h', ...options, 'probes.iffe'],
    { cwd: folder },
  );
}

async function step(name: string, action: () => Promise<unknown>): Promise<void> {
  await action();
  console.log(`ok: ${name}`);
}

async function session(page: Page): Promise<void> {
  const { keyboard } = page;
  /** Waits for a line of the editor, hints included and blanks aside. */
  const line = async (text: string): Promise<Locator> => {
    const pattern = text.replace(/\s/g, '').replace(/\W/g, '\\$&').match(/\\?./g)?.join('[\\s\\u200a]*');
    const found = page.locator('.view-line', { hasText: new RegExp(`^\\s*${pattern}\\s*$`) });
    await found.waitFor();
    return found;
  };
  const shows = (selector: string, hasText: string | RegExp): Promise<void> =>
    page.locator(`${selector}:visible`, { hasText }).first().waitFor();
  const goTo = async (row: number, column: number): Promise<void> => {
    await keyboard.press('Control+Home');
    for (let count = 1; count < row; count++) await keyboard.press('ArrowDown');
    for (let count = 1; count < column; count++) await keyboard.press('ArrowRight');
  };

  await step('the bundled server shows the answers as hints', async () => {
    await page.getByRole('treeitem', { name: 'probes.iffe' }).dblclick();
    await line('siz long 8, void* 8');
    await keyboard.press('Control+b');
  });
  await step("a hint's hover gives the cause", async () => {
    await (await line('lib epoll_create1 yes, kqueue no')).getByText(/^\s*no\s*$/).hover();
    await shows('.monaco-hover', /did not link[^]*kqueue/);
    const clip = await page.locator('.editor-group-container').boundingBox();
    if (screenshot && clip) await page.screenshot({ path: screenshot, clip: { ...clip, height: 335 } });
    await page.mouse.move(0, 0);
  });
  await step('a new report refreshes the hints', () => {
    probe('--assume', '_lib_epoll_create1=0');
    return line('lib epoll_create1 no (assumed), kqueue no');
  });
  await step('an edit drops its own hints, and moves the others', async () => {
    await (await line('endif')).click();
    await goTo(1, 1);
    await keyboard.type('\n\n');
    await keyboard.press('End');
    await keyboard.type(' -DX');
    await line('hdr unistd,sys/epoll,sys/event -DX');
    await line('siz long 8, void* 8');
  });
  await step('completion offers headers after hdr', async () => {
    await keyboard.press('Escape');
    await goTo(1, 1);
    await keyboard.type('hdr stdin');
    await keyboard.press('Control+Space');
    await shows('.suggest-widget .focused', 'stdint');
    await keyboard.press('Enter');
    await line('hdr stdint');
  });
  await step("rename refuses a built-in test's macro", async () => {
    await keyboard.press('F2');
    await shows('.monaco-editor-overlaymessage', /_hdr_stdint cannot be renamed/);
    await keyboard.press('Escape');
  });
  await step("rename changes a name of the author's", async () => {
    await goTo(5, 2);
    await keyboard.press('F2');
    await page.locator('.rename-input:focus').fill('HAS_POLL');
    await keyboard.press('Enter');
    await line('if ( HAS_POLL && _siz_long > 4 )');
  });
  await step('the setting iffe.config changes the names', () => {
    configure({ 'iffe.config': true });
    return page.locator('.squiggly-warning').first().waitFor();
  });
  await step('run links to its file', async () => {
    await page.locator('.detected-link', { hasText: 'more.iffe' }).click({ modifiers: ['Control'] });
    await line('cmd sh yes');
  });
  await step('a wrong iffe.serverPath is named, and the bundled server stands in', async () => {
    configure({ 'iffe.serverPath': '/absent/iffe-lsp' });
    page.on('dialog', (dialog) => void dialog.accept());
    await page.reload();
    await shows('.notification-list-item', /iffe\.serverPath.*was not found/);
    await keyboard.press('Control+p');
    await keyboard.type('probes.iffe');
    await shows('.quick-input-list .focused', 'probes.iffe');
    await keyboard.press('Enter');
    await line('siz long 8, void* 8');
  });
}

try {
  for (const directory of [home, join(folder, '.vscode')]) mkdirSync(directory, { recursive: true });
  writeFileSync(join(folder, 'probes.iffe'), PROBES);
  writeFileSync(join(folder, 'more.iffe'), 'cmd sh\n');
  configure({});
  probe();
  const vsix = resolve(import.meta.dirname, '../iffe.vsix');
  await withEditor(
    { main: installEditor(editorDirectory), log: join(editorDirectory, 'editor.log'), vsix, home, folder },
    (page) =>
      session(page).catch(async (error: unknown) => {
        const path = join(editorDirectory, 'failure.png');
        await page.screenshot({ path });
        throw new Error(`a step failed: see ${path}`, { cause: error });
      }),
  );
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
