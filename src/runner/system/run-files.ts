// The files that a command reads and writes. Every output goes through here, so none can replace an input or
// another output, under whatever name.
import { describeError, displayName, IffeError, systemErrorCode } from '../../source/index.js';
import { destinationOf, identityOf } from './destination.js';
import type { Destination } from './destination.js';
import { readText } from './files.js';
import { prepareWrite } from './pending-write.js';
import type { PendingWrite, WhenSame } from './pending-write.js';

/** The status of a process that SIGPIPE ends. */
export const BROKEN_PIPE_STATUS = 141;

export interface Output {
  /** `-` is standard output. */
  readonly file: string;
  /** What messages call it, such as `header`. The same file and role are the same output. */
  readonly role: string;
}

export interface Content {
  readonly bytes: Buffer;
  /** What to do if the file has these bytes already. The default is to refresh its time. */
  readonly whenSame?: WhenSame;
  /** Called if the file had these bytes already. */
  readonly onSame?: () => void;
}

interface Claim extends Output {
  readonly destination: Destination;
  identity: string | undefined;
  /** The run has written the file, and so may read it back without a clash. */
  isWritten: boolean;
}

const nameOf = (file: string): string => (file === '-' ? '<stdout>' : file);

const clash = ({ file, role }: Output, other: string): IffeError =>
  new IffeError(`${nameOf(file)}: error: the ${role} would overwrite ${other}`);

function writing<Result>({ file }: Output, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (systemErrorCode(error) === 'EPIPE') throw new IffeError('', BROKEN_PIPE_STATUS);
    throw new IffeError(`${nameOf(file)}: error: cannot write: ${describeError(error)}`);
  }
}

export class RunFiles {
  /** The inputs' names, keyed by `identityOf`. */
  private readonly inputs = new Map<string, string>();
  private readonly claims = new Map<string, Claim>();
  private readonly claimsByIdentity = new Map<string | undefined, Claim>();
  private readonly staged = new Map<Claim, Content>();

  constructor(readonly cwd: string) {}

  private locate(file: string, standard: 0 | 1): Destination {
    return file === '-' ? { descriptor: standard } : destinationOf(this.cwd, file);
  }

  /** Notes a file that is read, and throws if an output would replace it. `-` is standard input. */
  addInput(file: string): void {
    const identity = identityOf(this.locate(file, 0));
    // An identity is a path only if the file does not exist, and then there is nothing to lose.
    if (identity === undefined || identity.startsWith('/')) return;
    const claim = this.claimsByIdentity.get(identity);
    if (claim?.isWritten) return;
    this.inputs.set(identity, file);
    if (claim) throw clash(claim, `the input ${displayName(file)}`);
  }

  /** Reads an input. Gives undefined if there is no such file. */
  readonly read = (file: string): string | undefined => {
    this.addInput(file);
    return readText(this.cwd, file);
  };

  private checked({ file, role }: Output): Claim {
    const known = this.claims.get(`${role}\0${file}`);
    const destination = known?.destination ?? this.locate(file, 1);
    const claim = known ?? { file, role, destination, identity: identityOf(destination), isWritten: false };
    if (claim.identity === undefined) return claim;
    const input = this.inputs.get(claim.identity);
    if (input !== undefined) throw clash(claim, `the input ${displayName(input)}`);
    const other = this.claimsByIdentity.get(claim.identity) ?? claim;
    // Two descriptors may lead to one file, since writing to them replaces nothing.
    if (other !== claim && ('path' in destination || 'path' in other.destination))
      throw clash(claim, `the ${other.role} ${nameOf(other.file)}`);
    return claim;
  }

  private claim(output: Output): Claim {
    const claim = this.checked(output);
    this.claims.set(`${output.role}\0${output.file}`, claim);
    if (claim.identity !== undefined) this.claimsByIdentity.set(claim.identity, claim);
    return claim;
  }

  /** Throws if `addOutput` would. It is for an output that the run may never reach. */
  checkOutput(output: Output): void {
    this.checked(output);
  }

  /** Notes a file that will be written, and throws if it is an input or another output. Do it early. */
  addOutput(output: Output): void {
    this.claim(output);
  }

  /** The outputs that have yet to be written, with their real paths. */
  unwritten(): (Output & { readonly path: string })[] {
    return [...this.claims.values()].flatMap(({ file, role, destination, isWritten }) =>
      'path' in destination && !isWritten ? [{ file, role, path: destination.path }] : [],
    );
  }

  /** Holds an output until `commit`. */
  stage(output: Output, content: Content): void {
    this.staged.set(this.claim(output), content);
  }

  /** Writes what is staged. If one of them cannot be written, no file is replaced. */
  commit(): void {
    const contents = [...this.staged];
    this.staged.clear();
    this.writeTogether(contents);
  }

  /** Writes one output at once, whatever becomes of the run. */
  write(output: Output, content: Content): void {
    this.writeTogether([[this.claim(output), content]]);
  }

  private writeTogether(contents: readonly (readonly [Claim, Content])[]): void {
    const pending: (PendingWrite & { readonly claim: Claim; readonly onSame?: () => void })[] = [];
    try {
      for (const [claim, { bytes, whenSame = 'touch', onSame }] of contents) {
        this.checked(claim);
        pending.push({
          claim,
          onSame,
          ...writing(claim, () => prepareWrite(claim.destination, bytes, whenSame)),
        });
      }
      // Streams go first, because they can still fail.
      pending.sort((a, b) => Number(b.kind === 'stream') - Number(a.kind === 'stream'));
      for (const { claim, kind, finish, onSame } of pending) {
        writing(claim, finish);
        if (kind !== 'stream') this.noteWritten(claim);
        if (kind === 'same') onSame?.();
      }
    } catch (error) {
      for (const { abandon } of pending) abandon?.();
      throw error;
    }
  }

  private noteWritten(claim: Claim): void {
    this.claimsByIdentity.delete(claim.identity);
    Object.assign(claim, { identity: identityOf(claim.destination), isWritten: true });
    this.claimsByIdentity.set(claim.identity, claim);
  }
}
