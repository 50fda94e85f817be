// The one shell of a run. It starts on first use, reads each command from a file, and answers with a status.
import { isIdentifier } from '../../plan/index.js';
import { encodeText, IffeError } from '../../source/index.js';
import type { Place } from '../../source/index.js';
import type { Execution, Settings, ShellRequest } from '../model/index.js';
import { ignoringCommand, restoringCommands } from './caller.js';
import { markOf, takeMessages, takeOutput, whileWithinLimit } from './captured-output.js';
import { checkRoom } from './full-disk.js';
import { settlesWithin } from './processes.js';
import type { Exit, Started } from './processes.js';
import { shellQuote } from './quote.js';
import { removeFile, takeFile } from './scratch.js';
import { adopted, printingCommand } from './shell-exports.js';
import { checkShellSyntax, nameToStart } from './shell-syntax.js';
import type { Workspace } from './workspace.js';

/** A block may use `break` or `continue`, which the inner loop absorbs. */
const COMMAND_LOOP = `case \${ZSH_VERSION+z} in z) emulate sh;; *) (set -o posix) && set -o posix;; esac 2>/dev/null
set -f
exec 7</dev/null 8>/dev/null
stdout=5 stderr=6 nullin=7 nullout=8 command=iffe dir=FEATURE executable='test -x' exists='test -e' static= ifs=$IFS
while IFS= command read -r iffe_command; do
  for iffe_once in 1; do . "$iffe_command"; done
  command echo "$?"
  set +e
done`;

/**
 * A block is padded with blank lines to its place in the file. Past this line it is not, since that takes quadratic
 * time.
 */
const MOST_PADDING = 2000;

/** How long the shell's own exit traps may take. */
const EXIT_GRACE_MS = 2000;

/** A `pass{` or `fail{` block ended the shell, and with it the run. */
export class ShellExit extends IffeError {
  /** @param output What the block wrote before that. */
  constructor(
    message: string,
    status: number,
    readonly output: string,
  ) {
    super(message, status);
  }
}

const assignment = ([name, value]: [string, string]): string => `${name}=${shellQuote(value)}\n`;

export class Shell {
  private started: Started | undefined;
  /** Commands, such as assignments, that the shell will get ahead of the next block. */
  private readonly unsent = new Map<string, string>();
  private exported = '';
  /** What `export -p` last said. */
  private listing = '';
  private blocks = 0;
  /** A `pass{` or `fail{` block has run, and may have changed any variable. */
  private hasOwnState = false;

  constructor(private readonly workspace: Workspace) {}

  assign(name: string, value: string): void {
    if (isIdentifier(name)) this.unsent.set(name, value);
  }

  export(name: string, value: string): void {
    if (this.started) this.exported += `export ${assignment([name, value])}`;
  }

  private get outputPrefix(): string {
    return `${this.workspace.scratch.directory}/block`;
  }

  private async start(program: string, at: Place): Promise<Started> {
    const { processes, env, caller, slots } = this.workspace;
    const loop = restoringCommands(caller, env) + ignoringCommand(caller) + COMMAND_LOOP;
    const started = await processes.start([program, '-c', loop, 'iffe'], {
      env,
      stdio: ['pipe', 'pipe', 2, ...(slots.jobserver?.ends ?? (['ignore', 'ignore'] as const)), 1, 2],
      name: nameToStart(program),
      marks: [markOf(this.outputPrefix)],
    });
    // Otherwise a program that is no shell would pass for a block that exits.
    const answer = await this.send(started, ':\n');
    if (typeof answer === 'number') return started;
    const why =
      answer.startError ??
      `it ends with ${answer.signal ?? `status ${answer.status}`} before it runs a command`;
    throw IffeError.at(at, `the shell ${program} cannot be started: ${why}`);
  }

  /** Runs commands in the shell, and gives their status, or how the shell ended. */
  private async send({ send, listen, exit }: Started, commands: string): Promise<number | Exit> {
    const file = this.workspace.scratch.write(
      '.cmd',
      this.exported + [...this.unsent].map(assignment).join('') + commands,
    );
    this.unsent.clear();
    this.exported = '';
    const status = new Promise<number>((resolve) => {
      listen((line) => /^\d+\n/.test(line.toString()) && resolve(parseInt(line.toString())));
    });
    send(encodeText(`${file}\n`));
    const result = await Promise.race([status, exit]);
    removeFile(file);
    return result;
  }

  /** Blocks expand `$cc` unquoted, so a command with blanks inside its words is wrapped in a script. */
  private compilerCommand(words: readonly string[]): string {
    if (!words.some((word) => /\s/.test(word))) return words.join(' ');
    const path = this.workspace.scratch.write(
      '.sh',
      `#!/bin/sh\nexec ${words.map(shellQuote).join(' ')} "$@"\n`,
      'local',
    );
    return `.${path.slice(path.lastIndexOf('/'))}`;
  }

  /** Runs a command in the shell, and gives its output. */
  private async ask(started: Started, command: string): Promise<string> {
    const file = this.workspace.scratch.path('.out');
    const status = await this.send(started, `${command} >|${shellQuote(file)}\n`);
    if (status !== 0) throw new IffeError('error: the shell cannot tell its variables');
    return takeFile(file);
  }

  /** Takes over what a block exported, for the compiler and for test programs. */
  private async adoptEnvironment(started: Started): Promise<void> {
    const listing = await this.ask(started, 'export -p');
    if (listing === this.listing) return;
    this.listing = listing;
    this.workspace.env = adopted(this.workspace.env, await this.ask(started, printingCommand(listing)));
  }

  run(request: ShellRequest, settings: Settings): Promise<Execution> {
    return this.workspace.slots.use(() => this.runNow(request, settings));
  }

  private async runNow(
    { at, script, lasting, args, ...request }: ShellRequest,
    settings: Settings,
  ): Promise<Execution> {
    const { scratch } = this.workspace;
    const started = (this.started ??= await this.start(settings.shell, at));
    const [cc, tmp] = [this.compilerCommand(request.cc), scratch.localPrefix()];
    const [outputFile, errorFile] = [
      `${this.outputPrefix}${++this.blocks}.out`,
      `${this.outputPrefix}${this.blocks}.err`,
    ];
    const given = Object.entries({ ...request.variables, cc, tmp })
      .map(assignment)
      .join('');
    // The padding makes the shell's messages count lines as the file does.
    const padding = '\n'.repeat(script.line > MOST_PADDING ? 0 : Math.max(0, script.line - 1));
    const text = (settings.debug >= 2 ? 'set -x; ' : '') + padding + script.text;
    const block = args ? `. ${shellQuote(scratch.write('.cmd', text))}` : `eval ${shellQuote(text)}`;
    const command = `set -- ${(args?.(cc, tmp) ?? []).map(shellQuote).join(' ')}; ${block}`;
    const redirected = `</dev/null >${shellQuote(outputFile)}`;
    const running = this.send(
      started,
      lasting
        ? `${given}{ ${command}; } ${redirected} 2>&6\n{ iffe_status=$?; set +ex; return $iffe_status; } 2>/dev/null\n`
        : `( ${given}${command} ) ${redirected} 2>${settings.debug > 0 ? '&6' : shellQuote(errorFile)}\n`,
    );
    const result = await whileWithinLimit(outputFile, started.kill, running);
    const errors = takeMessages(errorFile);
    scratch.checkRoom(errors, at);
    checkRoom(this.workspace.cwd, errors, at);
    const output = takeOutput(outputFile, at);
    if (typeof result === 'number' ? result : result.status)
      await checkShellSyntax(this.workspace, settings.shell, {
        at,
        text: script.text,
        what: args ? 'script' : 'block',
      });
    if (typeof result !== 'number') {
      const { signal, status = 1 } = result;
      const { message } = IffeError.at(
        at,
        `the shell block ended the run with ${signal ?? `status ${status}`}`,
      );
      throw signal ? new IffeError(message) : new ShellExit(message, status, output);
    }
    if (lasting) await this.adoptEnvironment(started);
    this.hasOwnState ||= lasting;
    return { end: 'exit', status: result, output, errors };
  }

  /** A shell variable's value. Null if it is unset, and undefined if no block can have changed it. */
  async variable(name: string): Promise<string | null | undefined> {
    if (!this.started || !this.hasOwnState || !isIdentifier(name)) return undefined;
    const text = await this.ask(this.started, `command -p printf %s "\${${name}+=$${name}}"`);
    return text === '' ? null : text.slice(1);
  }

  /** Lets the shell run its exit traps, then ends whatever its blocks left running. */
  async close(): Promise<void> {
    if (!this.started) return;
    const { send, exit, kill } = this.started;
    send();
    if (!(await settlesWithin(EXIT_GRACE_MS, exit))) kill();
  }
}
