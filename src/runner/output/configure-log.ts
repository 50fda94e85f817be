// The lines that a configure script shows and logs for each answer, when the probing is handed over.
import type { Finding } from '../model/index.js';
import { shellQuote } from '../system/index.js';

export class ConfigureLog {
  text = '';

  constructor(private readonly writeOutput: (text: string) => void) {}

  add({ at, label, holds, value, detail: given, asked, execution, isProvisional }: Finding): void {
    if (!label) return;
    const place = `${at.file}:${at.line}: `;
    const detail = given ?? (asked.some(({ question }) => question.measures) ? value : undefined);
    const answer = holds ? `yes${detail === undefined ? '' : ` (${detail})`}` : 'no';
    for (const { question, outcome } of asked.filter(({ outcome }) => !outcome.passed)) {
      const command = [...question.args.words, ...(question.trial ?? [])].map(shellQuote).join(' ');
      this.text += `${place}${question.stage} fails: ${command}\n${question.isUsers ? question.body : ''}${outcome.messages ?? ''}`;
    }
    if (execution && execution.status !== 0)
      this.text += `${place}it ends with status ${execution.status}\n${execution.errors}`;
    this.text += `${place}${label}: ${answer}\n`;
    if (holds || !isProvisional) this.writeOutput(`checking for ${label}... ${answer}\n`);
  }
}
