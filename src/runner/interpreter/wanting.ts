// `want`, and the end of the branch in which an automatic option becomes yes or no.
import type { TestStep } from '../../plan/index.js';
import type { Session } from '../session/index.js';

type Wanting = Pick<TestStep, 'verb' | 'wantedBy'>;

/** Notes that a statement has failed, and says whether the run has to stop for it. */
export function failureStops(session: Session, { verb, wantedBy = [] }: Wanting): boolean {
  const automatic = wantedBy.filter((option) => session.state.options.get(option) === 'auto');
  for (const option of automatic) session.firstTime(`unmet ${option}`);
  return verb === 'need' || (verb === 'want' && automatic.length === 0);
}

/** The line of an error that tells how to build without what was wanted. */
export const waysAround = ({ wantedBy = [] }: Wanting): string[] =>
  wantedBy.map((option) => {
    const flag = option
      .replace(/^enable_/, '--disable ')
      .replace(/^with_/, '--without ')
      .replaceAll('_', '-');
    return `to build without it, give ${flag}`;
  });

export function settleOptions(session: Session, options: readonly string[]): void {
  const { state } = session;
  for (const option of options.filter((each) => state.options.get(each) === 'auto')) {
    const value = state.done.get(`unmet ${option}`) ? 'no' : 'yes';
    state.options.set(option, value);
    session.setText(option, value);
    session.firstTime(`settled ${option}`);
  }
}
