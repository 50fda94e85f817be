const NOT_CODE =
  /\/\*[^]*?(?:\*\/|$(?![^]))|\/\/.*|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|^[ \t]*#(?:.*\\\n)*.*/gm;

/** Replaces the comments, literals and directives of C code with blanks, so that offsets stay as they are. */
export const bareCode = (code: string): string => code.replace(NOT_CODE, (found) => found.replace(/./g, ' '));
