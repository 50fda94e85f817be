// Tests on types: typ, siz, align and mem. None needs a running program.
import {
  autoconfSpelling,
  isIdentifier,
  measurement,
  probeFunction,
  SELF_CONTAINED,
} from '../../plan/index.js';
import type { Check, Inquiry, MacroNames, Method, Probe, Snippet, TestRequest } from '../../plan/index.js';
import { fallbackOf, holdsIfPasses, splitOperand } from './family.js';
import type { Family, Subject, TestKind } from './family.js';

const TYPE_HEADERS = ['sys/types.h', 'time.h', 'sys/time.h', 'sys/times.h', 'stddef.h', 'stdlib.h'];
/**
 * The type headers that every hosted system has. A statement with several tests gets no implied prereqs, so its type
 * snippets include these directly.
 */
const STANDARD_TYPE_HEADERS = ['sys/types.h', 'time.h', 'stddef.h', 'stdlib.h'];

function snippet(hidden: readonly string[], body: string): Snippet {
  const context = ['compatibility', 'hidden', 'features', 'stdio', 'headers'] as const;
  return { stage: 'compile', context, hidden, body, batch: SELF_CONTAINED };
}

/** Compiles if `type` is a type. It declares a member, which rejects variables, void and opaque types. */
function holder(type: string): string {
  // Old C takes a qualifier alone for an int; and after `struct` alone, the member's name for a tag.
  const namesNoType = type
    .split(/[ *]+/)
    .every((word) =>
      /^(?:const|volatile|restrict|_Atomic|__(?:const|volatile|restrict|extension)(?:__)?|struct|union|enum|)$/.test(
        word,
      ),
    );
  return `struct iffe_probe_holder { ${namesNoType ? 'void' : type} iffe_member; }; (void)sizeof(${type});`;
}

/** Some compilers name wide or sized integers that they cannot compute with. */
function arithmetic(type: string, name: string): string {
  const bitwise = /^(?:float|double)$/.test(name) ? '' : ' iffe_n = (iffe_n << 4 | iffe_n >> 2) % iffe_n;';
  return ` static ${type} iffe_n; iffe_n = iffe_n * iffe_n / (iffe_n + 1) - iffe_n;${bitwise}`;
}

const TYPE = /^[A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*\**$/;

const sizeOf = (type: string): string => measurement(`sizeof(${type})`);

const alignmentOf = (type: string): string =>
  `struct iffe_probe_pair { char iffe_first; ${type} iffe_second; };\n` +
  measurement('offsetof(struct iffe_probe_pair, iffe_second)');

function typeSnippet(
  { operand, prefix, name }: Subject,
  request: TestRequest,
  measure?: (type: string) => string,
): [string, Snippet] | undefined {
  if (!TYPE.test(operand)) return undefined;
  const type = operand.replaceAll('.', ' ');
  const computes = !name.endsWith('*') && (prefix === 'long' || /[_\d]int[_\d]/.test(name));
  const statements = holder(type) + (computes ? arithmetic(type, name) : '');
  const body = measure
    ? measure(type) + probeFunction(`${statements} iffe_probe_address = &iffe_probe_size;`)
    : probeFunction(statements);
  const hidden = /^(?:char|short|int|long)\b/.test(name) ? [] : [name.replace(/\*+$/, '')];
  const alone = request.tests.length === 1 && request.tests[0] !== 'def';
  return [
    type,
    {
      ...snippet(hidden, body),
      ...(measure && { measures: true }),
      ...(!alone && { includes: STANDARD_TYPE_HEADERS }),
    },
  ];
}

function typeMethod(subject: Subject, request: TestRequest): Method | undefined {
  const [type, typed] = typeSnippet(subject, request) ?? [];
  if (!typed) return undefined;
  return {
    ...holdsIfPasses(typed, `is ${type} a type or typedef`, `${type} is a type`, `${type} is not a type`),
    fallback: fallbackOf(request.default, `default for type ${type}`),
  };
}

function sizeMethod(subject: Subject, request: TestRequest): Method | undefined {
  const [type, sized] = typeSnippet(subject, request, sizeOf) ?? [];
  const question = `is ${type} a type with known size`;
  return sized && holdsIfPasses(sized, question, `sizeof(${type})`, `${type} not a type with known size`);
}

function alignmentMethod(subject: Subject, request: TestRequest): Method | undefined {
  const [type, aligned] = typeSnippet(subject, request, alignmentOf) ?? [];
  const question = `is ${type} a type with known alignment`;
  return (
    aligned &&
    holdsIfPasses(aligned, question, `alignment of ${type}`, `${type} not a type with known alignment`)
  );
}

const TAG_KEYWORD = /^(struct|union)\./;

/** `[struct.]structure.member.member`: the macro names the member first. */
function splitMember(operand: string): Subject {
  const path = operand.replace(TAG_KEYWORD, '');
  const dot = path.indexOf('.');
  if (dot < 0) return { ...splitOperand(path), operand };
  const [prefix, name] = [path.slice(0, dot), path.slice(dot + 1)];
  return { operand, prefix, name, stem: `_${name}_${prefix}`, configStem: `_${name}_in_${prefix}` };
}

function memberMethod({ operand, prefix, name }: Subject): Method | undefined {
  const structure = prefix || name;
  if (!isIdentifier(structure) || !/^[A-Za-z_](?:\w|\.[A-Za-z_]|\[\d+\])*$/.test(name)) return undefined;
  const using = (statements: string): Snippet =>
    snippet(name.match(/[A-Za-z_]\w*/g) ?? [], probeFunction(statements));
  const isComplete = (type: string): Snippet => snippet(prefix ? [] : [name], probeFunction(holder(type)));
  const object = (type: string): string => `${holder(type)} static ${type} *iffe_object;`;
  const member = (type: string): Inquiry => ({
    question: `is ${name} a member of ${type}`,
    checks: [{ snippet: using(`${object(type)} (void)iffe_object->${name};`), pass: 'yes', fail: 'no' }],
    yes: `${name} is a member of ${type}`,
  });
  const nonOpaque = (type: string): Inquiry => {
    const scalar = using(`${object(type)} (void)(unsigned long)*iffe_object;`);
    const checks: Check[] = [
      { snippet: using(holder(type)), pass: 1, fail: 'no' },
      { snippet: scalar, pass: 'no', fail: 'yes', usually: 'fail' },
    ];
    return { question: `is ${type} a non-opaque struct`, checks, yes: `${type} is a non-opaque struct` };
  };
  const inquire = prefix ? member : nonOpaque;
  /** Where the first check finds no such struct, the tag may be a union's. */
  const orUnion = ({ checks, ...wording }: Inquiry): Inquiry => {
    const union = `union ${structure}`;
    const asUnion: Check[] = prefix
      ? [
          {
            snippet: isComplete(union),
            pass: checks.length + 1,
            fail: 'no',
            usually: 'fail',
            onlyChooses: true,
          },
          ...member(union).checks.map((check) => ({ ...check, yes: member(union).yes })),
        ]
      : [
          {
            snippet: isComplete(union),
            pass: 'yes',
            fail: 'no',
            usually: 'fail',
            onlyChooses: true,
            yes: `${union} is a non-opaque union`,
          },
        ];
    return {
      ...wording,
      checks: [
        ...checks.map((check, index) => (index === 0 ? { ...check, fail: checks.length } : check)),
        ...asUnion,
      ],
    };
  };
  const no = prefix ? `${name} is not a member of ${prefix}` : `${name} is not a non-opaque struct`;
  const keyword = TAG_KEYWORD.exec(operand)?.[1];
  if (keyword) return { method: 'checks', inquiry: { ...inquire(`${keyword} ${structure}`), no } };
  return {
    method: 'checks',
    inquiry: { ...orUnion(inquire(`struct ${structure}`)), no },
    variant: {
      question: `is ${structure} a type or typedef`,
      snippet: isComplete(structure),
      ...(!/_t$|^[A-Z]/.test(structure) && { usually: 'fail' }),
      inquiry: inquire(structure),
    },
  };
}

const autoconfTypeName =
  (prefix: string): TestKind['autoconfNames'] =>
  ({ operand }) => ({
    autoconf: `${prefix}_${autoconfSpelling(operand.replace(/\*+$/, ' $&'))}`,
  });

/**
 * The `--autoconf` names of a member. Without `struct.` or `union.`, only a run can tell how the structure is
 * declared, so there is a name for each way, and the default is guessed from the spelling.
 */
function autoconfMemberNames(probe: Probe): Pick<MacroNames, 'autoconf' | 'byAggregate'> {
  const named = (keyword: string): string => `HAVE_${autoconfSpelling(keyword + probe.operand)}`;
  if (probe.method !== 'checks' || !probe.variant) return { autoconf: named('') };
  const byAggregate = { struct: named('struct '), union: named('union '), typedef: named('') };
  return { autoconf: byAggregate[probe.variant.usually === 'fail' ? 'struct' : 'typedef'], byAggregate };
}

export const typeTests: Family = {
  typ: {
    summary: 'Is this a type? A dot stands for a space.',
    example: 'typ pid_t,long.double',
    noun: 'the type',
    impliedHeaders: TYPE_HEADERS,
    takesDefault: true,
    autoconfNames: autoconfTypeName('HAVE'),
    seesFeatures: true,
    method: typeMethod,
  },
  siz: {
    summary: 'Defines the size of this type. A dot stands for a space.',
    example: 'siz long,struct.timeval',
    noun: 'the type',
    impliedHeaders: TYPE_HEADERS,
    configName: (stem) => `SIZEOF${stem}`,
    autoconfNames: autoconfTypeName('SIZEOF'),
    zeroIfAbsent: 'autoconf',
    method: sizeMethod,
  },
  align: {
    summary: 'Defines the alignment of this type in a structure. A dot stands for a space.',
    example: 'align double,long.long',
    noun: 'the type',
    impliedHeaders: TYPE_HEADERS,
    problem: (operand) => (TYPE.test(operand) ? undefined : `'${operand}' is no type's name`),
    configName: (stem) => `ALIGNOF${stem}`,
    autoconfNames: autoconfTypeName('ALIGNOF'),
    zeroIfAbsent: 'autoconf',
    method: alignmentMethod,
  },
  mem: {
    summary: 'Does this structure or union have this member? Without a member: is the structure complete?',
    example: 'mem stat.st_mtim sys/stat.h',
    noun: 'the member',
    split: splitMember,
    autoconfNames: autoconfMemberNames,
    seesFeatures: true,
    method: memberMethod,
  },
};
