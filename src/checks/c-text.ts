const NOT_CODE =
  /\/\*[^]*?(?:\*\/|$(?![^]))|\/\/.*|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|^[ \t]*#(?:.*\\\n)*.*/gm;

/** C with blanks in place of its comments, literals and directives. Offsets stay as they are. */
export const bareCode = (code: string): string => code.replace(NOT_CODE, (found) => found.replace(/./g, ' '));
