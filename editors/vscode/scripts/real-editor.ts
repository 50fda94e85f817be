// Starts VS Code's own server on 127.0.0.1 with the extension installed, and opens it in Chromium.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { chromium } from 'playwright-core';
import type { Page } from 'playwright-core';

const CODE_SERVER = 'code-server@4.100.3';
const HOST = '127.0.0.1';
const PATIENCE_MILLISECONDS = 120_000;

export interface Setup {
  /** The editor's main script. */
  readonly main: string;
  /** Takes its messages, which are mostly about the native modules that it goes without. */
  readonly log: string;
  readonly vsix: string;
  /** An empty directory for the editor's own files. */
  readonly home: string;
  readonly folder: string;
}

/** Installs the editor unless the directory has it, and gives its main script. It needs none of its native modules. */
export function installEditor(directory: string): string {
  const vscode = join(directory, 'node_modules/code-server/lib/vscode');
  if (!existsSync(join(vscode, 'node_modules'))) {
    mkdirSync(directory, { recursive: true });
    const install = (prefix: string, what: string): void =>
      void execFileSync('npm', ['install', '--prefix', prefix, '--ignore-scripts', what], {
        stdio: 'inherit',
      });
    install(directory, CODE_SERVER);
    install(vscode, '--omit=dev');
  }
  return join(vscode, 'out/server-main.js');
}

async function portOf(output: Readable | null): Promise<string> {
  for await (const line of output ? createInterface(output) : []) {
    const [, port] = /listening on (\d+)/.exec(line) ?? [];
    if (port !== undefined) return port;
  }
  throw new Error('the editor ended before it listened');
}

/** Calls `use` with the editor's page. However that ends, no process is left. */
export async function withEditor(
  { main, log, vsix, home, folder }: Setup,
  use: (page: Page) => Promise<void>,
): Promise<void> {
  // An empty gallery keeps the editor from asking any marketplace.
  const env = { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: '{}' };
  const messages = openSync(log, 'w');
  const common = [main, '--server-data-dir', home, '--disable-telemetry'];
  mkdirSync(join(home, 'extensions'));
  writeFileSync(join(home, 'extensions/extensions.json'), '[]');
  execFileSync(process.execPath, [...common, '--install-extension', vsix], {
    env,
    stdio: ['ignore', messages, messages],
  });

  const serving = ['--host', HOST, '--port', '0', '--without-connection-token', '--disable-workspace-trust'];
  const server = spawn(process.execPath, [...common, ...serving], {
    env,
    stdio: ['ignore', 'pipe', messages],
    detached: true,
  });
  const exited = once(server, 'exit');
  const stop = (): void => {
    if (server.pid !== undefined && server.exitCode === null && server.signalCode === null)
      process.kill(-server.pid);
  };
  process.once('exit', stop).once('SIGINT', () => process.exit(1));
  try {
    const port = await portOf(server.stdout);
    server.stdout?.resume();
    const browser = await chromium.launch({
      executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium',
      args: [`--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE ${HOST}`, '--no-proxy-server'],
    });
    try {
      const page = await browser.newPage({ viewport: { width: 820, height: 640 } });
      page.setDefaultTimeout(PATIENCE_MILLISECONDS);
      await page.route(
        ({ hostname }) => hostname !== HOST,
        (route) => route.abort(),
      );
      await page.goto(`http://${HOST}:${port}/?folder=${encodeURIComponent(folder)}`);
      await use(page);
    } finally {
      await browser.close();
    }
  } finally {
    stop();
    await exited;
  }
}
