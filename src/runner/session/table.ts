interface Entry<Value> {
  readonly value: Value;
  readonly time: number;
  readonly replaced: Entry<Value> | undefined;
}

/** A map that forks in constant time. Neither side sees what the other sets afterwards. */
export class Table<Value> {
  private readonly entries = new Map<string, Entry<Value>>();
  private time = 0;

  constructor(
    private readonly parent?: Table<Value>,
    private readonly forkTime = 0,
  ) {}

  get(key: string, asOf: number = Infinity): Value | undefined {
    let entry = this.entries.get(key);
    while (entry && entry.time > asOf) entry = entry.replaced;
    return entry ? entry.value : this.parent?.get(key, this.forkTime);
  }

  set(key: string, value: Value): void {
    this.entries.set(key, { value, time: ++this.time, replaced: this.entries.get(key) });
  }

  fork(): Table<Value> {
    return new Table(this, this.time);
  }
}
