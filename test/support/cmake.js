import { join } from 'node:path';
import { root } from './sandbox.js';

/** A CMakeLists.txt that includes the module. */
export const project = (body, { version = '3.15', languages = 'C' } = {}) =>
  `cmake_minimum_required(VERSION ${version})\nproject(app ${languages})\ninclude("${join(root, 'cmake/Iffe.cmake')}")\n${body}`;

/** Each generator, with the command that it needs. */
export const GENERATORS = [
  ['Ninja', 'ninja'],
  ['Unix Makefiles', 'make'],
];
