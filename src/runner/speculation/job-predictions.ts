// The predictions of one job. Each is opened when the job starts, so that no other job takes up its question. It is
// filled in when the job settles that question, and withdrawn if the job ends without doing so.
import type { Outcome } from '../model/index.js';
import type { Item } from './batches/tools.js';
import { complementOutcome } from './complements.js';
import type { Job, PendingProbe } from './job.js';
import type { Knowledge } from './knowledge.js';
import type { Prediction } from './predictions.js';

/** Called when something has been found out. It is a surprise if the dry run did not guess it. */
export type OnNews = (isSurprise: boolean) => void;

export class JobPredictions {
  /** The job's questions, each with the function that settles it. */
  readonly items: readonly Item[];
  private readonly own: Prediction[] = [];
  private readonly ofComplements: Prediction[] = [];
  private readonly deferredKeys = new Set<string>();
  /** The store as it was when the job started. If it is dropped meanwhile, this job's outcomes go with it. */
  private readonly store: Knowledge['current'];

  constructor(
    private readonly job: Job,
    private readonly knowledge: Knowledge,
    private readonly onNews: OnNews,
  ) {
    this.store = knowledge.current;
    this.items = job.pending.map((probe) => this.itemFor(probe));
  }

  /** Opens a prediction, adds it to `list`, and returns the function that fills it in. */
  private open({ question, key, guess }: PendingProbe, list: Prediction[]): Item['settle'] {
    const { predictions } = this.store;
    const { poison } = this.job;
    const prediction = predictions.open(question, key, poison);
    list.push(prediction);
    return (outcome) => {
      prediction.result = outcome;
      // A source that does not compile fails with any libraries, so it need not be tried with others.
      if (question.stage === 'link' && !outcome.passed && !outcome.unlinked && !question.trial)
        predictions.open(question, this.knowledge.keys.compiling(question), poison).result = outcome;
      this.knowledge.hint(question, outcome);
      const isAsGuessed =
        outcome.passed === guess.passed && Boolean(outcome.unlinked) === Boolean(guess.unlinked);
      this.onNews(!isAsGuessed || question.capture !== undefined);
    };
  }

  private itemFor(probe: PendingProbe): Item {
    const { question, key, complement } = probe;
    const settleOwn = this.open(probe, this.own);
    const settleComplement = complement && this.open(complement, this.ofComplements);
    const settle = (outcome: Outcome): void => {
      settleOwn(outcome);
      const implied = settleComplement && complementOutcome(question, outcome);
      if (implied) settleComplement(implied);
    };
    // A later batch would have to repeat the check for unused macros, which costs a start.
    if (this.job.poison.mustBeUnused.size > 0) return { question, settle };
    return { question, settle, defer: () => void this.deferredKeys.add(key) };
  }

  /** Keeps an error as the first question's result, to be thrown if the real run asks that question. */
  fail(error: Error): void {
    if (this.own[0]) this.own[0].result = error;
  }

  /**
   * Withdraws the predictions that were not settled. Each counts as a retry of its question, so that it is next built
   * more plainly, unless the next batch will differ anyway: because it has less poison, or fewer questions.
   */
  close(hasLessPoison: boolean): void {
    const { predictions, retries } = this.store;
    const unsettled = this.own.filter(({ result }) => !result);
    const hasSettledAny = unsettled.length < this.own.length;
    for (const { key } of unsettled)
      if (!hasLessPoison && !(hasSettledAny && this.deferredKeys.has(key)))
        retries.set(key, (retries.get(key) ?? 0) + 1);
    const withdrawn = [...unsettled, ...this.ofComplements.filter(({ result }) => !result)];
    for (const prediction of withdrawn) predictions.withdraw(prediction);
    this.onNews(withdrawn.length > 0);
  }
}
