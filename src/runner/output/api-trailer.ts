import type { TrailerStep } from '../model/index.js';

/** What `ver` and `api` add to the end of a header. */
export class ApiTrailer {
  private readonly versions = new Map<string, string>();
  /** By interface, then by symbol. */
  private readonly releases = new Map<string, Map<string, Set<string>>>();

  add(step: TrailerStep): void {
    if (step.kind === 'version') return void this.versions.set(step.name, step.release);
    const { name, releases, symbols } = step;
    const known = this.releases.get(name) ?? new Map<string, Set<string>>();
    this.releases.set(name, known);
    for (const symbol of symbols) known.set(symbol, new Set([...(known.get(symbol) ?? []), ...releases]));
  }

  private apiLines(name: string, symbols: ReadonlyMap<string, Set<string>>): string[] {
    const [selected, test] = [`_API_${name}`, `${name.toUpperCase()}API`];
    const dated: string[] = [];
    const choices = [...symbols.keys()].sort().flatMap((symbol) => {
      const newestFirst = [...(symbols.get(symbol) ?? [])].sort().reverse();
      const branches = newestFirst.flatMap((release, index) => {
        dated.push(`${symbol}_${release}`);
        const condition = index === 0 ? `#if ${test}(${release})` : `#elif ${selected} >= ${release}`;
        return [condition, `#undef\t${symbol}`, `#define ${symbol}\t${symbol}_${release}`];
      });
      return ['', ...branches, '#endif'];
    });
    return [
      `#define ${test}(rel)\t( _BLD_${name} || !${selected} || ${selected} >= rel )`,
      '',
      `#if !defined(${selected}) && defined(_API_DEFAULT)`,
      `#define ${selected}\t_API_DEFAULT`,
      '#endif',
      ...choices,
      '',
      `#define ${selected}_MAP\t"${dated.join(' ')}"`,
    ];
  }

  toString(): string {
    const versions = [...this.versions].map(
      ([name, release]) => `#define ${name.toUpperCase()}_VERSION\t${release}`,
    );
    const apis = [...this.releases].flatMap(([name, symbols]) => this.apiLines(name, symbols));
    const lines = [
      ...(versions.length > 0 ? ['', ...versions] : []),
      ...(apis.length > 0 ? [...apis, ''] : []),
    ];
    return lines.map((line) => `${line}\n`).join('');
  }
}
