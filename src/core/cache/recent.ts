// The entries that a long-lived cache keeps in memory.

/** Beyond those of the last two passes. A host that checks one document at a time comes back to the others later. */
const SPARE_ENTRIES = 500;

export class RecentEntries<T> {
  /** The least recently used comes first. */
  private readonly entries = new Map<string, { value: T; pass: number }>();
  private pass = 0;

  get(id: string): T | undefined {
    return this.entries.get(id)?.value;
  }

  use(id: string, value: T): void {
    this.entries.delete(id);
    this.entries.set(id, { value, pass: this.pass });
  }

  startPass(): void {
    const unused = [...this.entries].filter(([, { pass }]) => pass < this.pass);
    for (const [id] of unused.slice(0, -SPARE_ENTRIES)) this.entries.delete(id);
    this.pass++;
  }
}
