// A connection that keeps to the protocol's lifecycle, which the library leaves to each server.
import { createConnection, Message, StreamMessageWriter } from 'vscode-languageserver/node';
import type { Connection, MessageStrategy, ResponseMessage } from 'vscode-languageserver/node';
import { IffeError } from '../../source/index.js';
import { objectionTo } from './lifecycle.js';
import type { Phase } from './lifecycle.js';
import { Reader } from './reader.js';

class Writer extends StreamMessageWriter {
  /** Settles when all that was sent so far is written. */
  flushed: Promise<void> = Promise.resolve();

  /** A failed write is ignored: an editor that has stopped reading is about to close the server's input too. */
  override write(message: Message): Promise<void> {
    return (this.flushed = super.write(message).catch(() => undefined));
  }
}

export interface Session {
  readonly connection: Connection;
  /** Settles when the connection ends, with the exit status that the protocol asks for. */
  readonly ended: Promise<number>;
}

export function connect(input: NodeJS.ReadableStream, output: NodeJS.WritableStream): Session {
  let phase: Phase = 'new';
  let failure: string | undefined;
  let exit = (): void => undefined;
  const writer = new Writer(output);
  const reject = (response: ResponseMessage): void => void writer.write(response);
  const reader = new Reader(input, { reject, fail: (problem) => (failure = problem) });

  const handleMessage: MessageStrategy['handleMessage'] = (message, next) => {
    if (Message.isRequest(message)) {
      const objection = objectionTo(message, phase);
      if (objection) return reject({ jsonrpc: '2.0', id: message.id, error: objection.toJson() });
      if (message.method === 'initialize') phase = 'running';
      if (message.method === 'shutdown') phase = 'shut down';
    } else if (Message.isNotification(message)) {
      if (message.method === 'exit') return exit();
      if (phase !== 'running') return;
    }
    return next(message);
  };

  const ended = new Promise<void>((resolve) => (exit = resolve)).then(async () => {
    const status = phase === 'shut down' ? 0 : 1;
    await writer.flushed;
    if (failure !== undefined) throw new IffeError(`error: ${failure}`);
    return status;
  });
  // One message at a time, so that an exit comes after every earlier answer.
  return {
    connection: createConnection(reader, writer, { messageStrategy: { handleMessage }, maxParallelism: 1 }),
    ended,
  };
}
