// Keeps up with one report file, which need not exist yet.
import { unwatchFile, watchFile } from 'node:fs';
import { IffeError } from '../source/index.js';
import { indexProbes, placeAnswers } from './answers.js';
import type { Answer, ProbesByFingerprint } from './answers.js';
import type { Document } from './document.js';
import { readReport, reportOnFile } from './report.js';
import type { Report } from './report.js';
import { fileStats, pathOf } from './workspace.js';

/** The file is polled. That survives the removal of the build directory, and needs no support from the editor. */
const POLL_MILLISECONDS = 500;

export interface ReportListener {
  readonly changed: () => void;
  readonly warn: (message: string) => void;
}

export class WatchedReport {
  private stamp = '';
  private report: Report | undefined;
  private warning: string | undefined;
  /** The report's probes for each document, by the document's URI. */
  private readonly indexes = new Map<string, ProbesByFingerprint>();
  private placed = new WeakMap<Document, readonly Answer[]>();

  constructor(
    private readonly path: string,
    private readonly listener: ReportListener,
  ) {
    watchFile(path, { interval: POLL_MILLISECONDS }, listener.changed);
  }

  close(): void {
    unwatchFile(this.path, this.listener.changed);
  }

  private refresh(): void {
    const stats = fileStats(this.path);
    const stamp = `${stats?.ino} ${stats?.size} ${stats?.mtimeMs}`;
    if (stamp === this.stamp) return;
    this.stamp = stamp;
    this.report = undefined;
    this.indexes.clear();
    this.placed = new WeakMap();
    try {
      this.report = readReport(this.path);
      this.warning = undefined;
    } catch (error) {
      if (!(error instanceof IffeError)) throw error;
      if (error.message !== this.warning)
        this.listener.warn(`The setting iffe.report names ${error.message}.`);
      this.warning = error.message;
    }
  }

  private indexFor({ uri, settings }: Document, folders: readonly string[]): ProbesByFingerprint {
    const known = this.indexes.get(uri);
    if (known) return known;
    const path = pathOf(uri);
    const own = this.report && path !== undefined ? reportOnFile(this.report, path, folders) : undefined;
    const index = own ? indexProbes(own, settings) : new Map<string, never>();
    this.indexes.set(uri, index);
    return index;
  }

  /** The report's answers that still hold for the document as it is now. */
  answersFor(document: Document, folders: readonly string[]): readonly Answer[] {
    this.refresh();
    const index = this.indexFor(document, folders);
    const answers = this.placed.get(document) ?? (index.size > 0 ? placeAnswers(document, index) : []);
    this.placed.set(document, answers);
    return answers;
  }
}
