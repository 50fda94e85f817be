// Whether a file has `project`, which makes some checks stricter.
import type { Program } from '../ast/index.js';
import { isProject } from '../codegen/index.js';

const projects = new WeakMap<Program, boolean>();

export function hasProject(program: Program): boolean {
  const has = projects.get(program) ?? program.statements.some(isProject);
  projects.set(program, has);
  return has;
}

/** The severity of a mistake that older files may hold and still have to run with. None of them has `project`. */
export const errorInProject = (program: Program): 'error' | 'warning' =>
  hasProject(program) ? 'error' : 'warning';
