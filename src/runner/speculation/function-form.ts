// Recognises the two sources in which `lib` asks for a function. One takes the function's address, and so needs a
// header's declaration. The other declares the function itself, with a prototype that clashes with any header's.
import { functionBodies, unlessStub } from '../../plan/index.js';
import type { Question } from '../model/index.js';

interface FunctionForm {
  readonly name: string;
  /** This form compiles only if a header declares the function. */
  readonly needsDeclaration: boolean;
  /** The body of the other form. */
  readonly otherBody: string;
}

const formsByBody = new Map<string, FunctionForm | undefined>();

function readForm(name: string, body: string): FunctionForm | undefined {
  const { declared, undeclared } = functionBodies(name);
  const [needing, declaring] = [unlessStub(name, declared), unlessStub(name, undeclared)];
  if (body !== needing && body !== declaring) return undefined;
  return { name, needsDeclaration: body === needing, otherBody: body === needing ? declaring : needing };
}

/** Undefined for any other question, and for a name with two leading underscores, which the compiler may declare. */
export function formOf({ stage, hidden, body }: Question): FunctionForm | undefined {
  const name = stage === 'link' ? hidden?.[0] : undefined;
  if (name === undefined || name.startsWith('__')) return undefined;
  if (!formsByBody.has(body)) formsByBody.set(body, readForm(name, body));
  return formsByBody.get(body);
}
