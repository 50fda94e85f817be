// Headers, reports, and the terminal's lines.
export { Dependencies } from './dependencies.js';
export { headerOutput, Headers } from './headers.js';
export type { Header } from './headers.js';
export { Progress } from './progress.js';
export { Report } from './report.js';
export type { ProbeReport, ReportRequest } from './report.js';
export { Terminal, writeNow } from './terminal.js';
export { ConfigureLog } from './configure-log.js';
