// Cuts the input into messages. The library's reader is silent about one that is malformed, and cannot say when
// it has delivered the last, so requests that are piped in would go unanswered.
import { AbstractMessageReader, ErrorCodes, Message } from 'vscode-languageserver/node';
import type { DataCallback, Disposable, MessageReader, ResponseMessage } from 'vscode-languageserver/node';
import * as v from 'valibot';

const HEADER_END = '\r\n\r\n';
const LONGEST_HEADER = 4096;

const idSchema = v.union([v.string(), v.number()]);
const withId = v.object({ id: idSchema });
const callSchema = v.object({ method: v.string(), id: v.optional(idSchema) });

export interface ReaderListener {
  readonly reject: (response: ResponseMessage) => void;
  /** Called for a fault after which no more input can be read. */
  readonly fail: (problem: string) => void;
}

export class Reader extends AbstractMessageReader implements MessageReader {
  private chunks: Buffer[] = [];
  private size = 0;
  /** The length of the body that is awaited, once its header is read. */
  private length: number | undefined;
  private deliver: DataCallback = () => undefined;

  constructor(
    private readonly input: NodeJS.ReadableStream,
    private readonly listener: ReaderListener,
  ) {
    super();
  }

  listen(deliver: DataCallback): Disposable {
    this.deliver = deliver;
    const receive = (chunk: Buffer): void => {
      this.chunks.push(chunk);
      this.size += chunk.length;
      while (this.length === undefined ? this.readHeader() : this.readBody(this.length));
    };
    this.input.on('data', receive).on('end', this.end).on('error', this.end);
    return { dispose: () => this.input.off('data', receive) };
  }

  /** The end of the input counts as an `exit` notification, which is delivered after every earlier message. */
  private readonly end = (): void => this.deliver({ jsonrpc: '2.0', method: 'exit' } as Message);

  private joined(): Buffer {
    const joined = this.chunks.length === 1 && this.chunks[0] ? this.chunks[0] : Buffer.concat(this.chunks);
    this.chunks = [joined];
    return joined;
  }

  private take(count: number): string {
    const bytes = this.joined();
    this.chunks = [bytes.subarray(count)];
    this.size -= count;
    return bytes.toString('utf8', 0, count);
  }

  private readHeader(): boolean {
    const end = this.joined().indexOf(HEADER_END);
    if (end < 0 && this.size <= LONGEST_HEADER) return false;
    const header = end < 0 ? '' : this.take(end + HEADER_END.length);
    const [, digits] = /^content-length: *(\d+) *$/im.exec(header) ?? [];
    this.length = Number(digits ?? Infinity);
    if (digits !== undefined) return true;
    this.listener.fail('a message has no Content-Length header');
    this.end();
    return false;
  }

  private readBody(length: number): boolean {
    if (this.size < length) return false;
    this.length = undefined;
    this.accept(this.take(length));
    return true;
  }

  private accept(body: string): void {
    let json: unknown;
    const reject = (code: number, message: string): void =>
      this.listener.reject({
        jsonrpc: '2.0',
        id: v.is(withId, json) ? json.id : null,
        error: { code, message },
      });
    try {
      json = JSON.parse(body);
    } catch {
      return reject(ErrorCodes.ParseError, 'The message is not JSON.');
    }
    const message = json as Message;
    if (!v.is(callSchema, json) && !Message.isResponse(message))
      return reject(ErrorCodes.InvalidRequest, 'The message is no request, notification or response.');
    // Each request is answered before the next message is looked at, so there is nothing to cancel.
    if (!Message.isNotification(message) || message.method !== '$/cancelRequest') this.deliver(message);
  }
}
