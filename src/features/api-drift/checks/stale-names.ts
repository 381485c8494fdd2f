// `stale-name`: compares the names that the baseline remembers with the library, and says which ones to remember.
import { problem, replaceName, type Problem } from '../../../base/problem.js';
import { nearest } from '../../../base/suggest.js';
import type { ApiNames } from '../../../core/baseline/file.js';
import { hash } from '../../../core/cache/fingerprint.js';
import type { Api, PublicName } from '../declarations/api.js';
import type { Mention, Vocabulary } from '../text/mentions.js';
import { isDistinctive, NAME } from '../text/names.js';
import type { Page } from '../text/page.js';

/** One line of the baseline. */
interface Remembered {
  packageName: string;
  owner: string;
  name: string;
  digest: string;
}

const DIGEST_LENGTH = 6;

export class NameMemory implements Vocabulary {
  /** What a baseline should hold for the mentions seen so far. */
  readonly mentioned: ApiNames = {};
  /** The mentioned names that the baseline lacks. */
  readonly unguarded = new Set<string>();
  private readonly remembered = new Map<string, Remembered[]>();
  private readonly siblings = new Map<string, PublicName[]>();
  private readonly packagesByPage = new Map<Page, Set<string>>();
  private readonly signatures = new Map<PublicName, string>();

  constructor(
    private readonly api: Api,
    baseline: ApiNames,
  ) {
    // Nothing can be said of a package whose types are not found.
    for (const { name: packageName } of api.packages.filter(({ entryPoints }) => entryPoints.length > 0)) {
      for (const [key, digest] of Object.entries(baseline[packageName] ?? {})) {
        const dot = key.lastIndexOf('.');
        const entry = { packageName, owner: key.slice(0, Math.max(dot, 0)), name: key.slice(dot + 1), digest };
        this.remembered.set(entry.name, [...(this.remembered.get(entry.name) ?? []), entry]);
      }
    }
    for (const each of [...api.names.values()].flat()) {
      const key = `${each.packageName} ${each.owner}`;
      if (!this.siblings.has(key)) this.siblings.set(key, []);
      this.siblings.get(key)!.push(each);
    }
  }

  has(name: string): boolean {
    return this.api.names.has(name) || this.remembered.has(name);
  }

  isExport(name: string): boolean {
    return [...(this.api.names.get(name) ?? []), ...(this.remembered.get(name) ?? [])].some(({ owner }) => !owner);
  }

  isPackage(specifier: string): boolean {
    return this.api.isPackage(specifier);
  }

  /** Notes a mention, and gives its problem if the name has left the library. */
  check(mention: Mention, page: Page): Problem | undefined {
    const { name, receiver } = mention;
    const entries = this.remembered.get(name) ?? [];
    const lost = entries.find((entry) => this.isLost(entry, mention, page));
    if (lost) {
      this.note(lost, () => lost.digest);
      return this.problemOf(mention, lost);
    }
    const all = this.api.names.get(name) ?? [];
    const near = all.filter(({ packageName }) => this.packagesOf(page).has(packageName));
    const current = near.length > 0 ? near : all;
    const isRemembered = ({ packageName, owner }: PublicName): boolean =>
      entries.some((entry) => entry.packageName === packageName && entry.owner === owner);
    const meant =
      current.find(({ owner }) => owner === (mention.isImported ? '' : receiver || undefined)) ??
      current.find(({ owner }) => !owner) ??
      current.find(isRemembered) ??
      current.find(({ owner }) => this.isExport(owner)) ??
      current[0];
    if (meant) this.note(meant, () => this.digestOf(meant, name));
    if (meant && entries.length === 0) this.unguarded.add(name);
    return undefined;
  }

  /** The packages that a page is about: it has the name of each, or of one of its exports. */
  private packagesOf(page: Page): Set<string> {
    if (!this.packagesByPage.has(page)) {
      const text = `${page.document.text}\n${page.code}`;
      const words = new Set(this.api.packages.length > 1 ? text.match(NAME) : []);
      const isInCode = (name: string): boolean =>
        [`\`${name}`, `@${name}`, `${name}(`, `${name}.`].some((each) => text.includes(each));
      const about = this.api.packages.filter(
        ({ name, entryPoints }) =>
          text.includes(name) ||
          entryPoints.some(({ exports }) =>
            exports.some((each) => words.has(each.name) && (isDistinctive(each.name) || isInCode(each.name))),
          ),
      );
      this.packagesByPage.set(page, new Set(about.map(({ name }) => name)));
    }
    return this.packagesByPage.get(page)!;
  }

  /** A name that the library still has elsewhere is lost only where the mention or its page says whose it is. */
  private isLost({ packageName, owner, name }: Remembered, { receiver, isImported }: Mention, page: Page): boolean {
    if (!this.api.mayHave(name)) return true;
    const about = this.packagesOf(page);
    const isOnlyElsewhere = this.api.names.get(name)?.every((each) => !about.has(each.packageName));
    if (about.has(packageName) && isOnlyElsewhere && !this.api.unreadWords.has(name)) return true;
    if (!owner) return !!isImported && !!this.api.names.get(name)?.every((each) => each.owner);
    if (owner !== receiver) return false;
    const { members, isOpen } = this.api.shapeOf([{ kind: 'reference', name: owner, parts: [] }]);
    const isWithin = this.api.names.get(name)?.some((each) => each.owner === owner);
    return !isOpen && !isWithin && !members.some((member) => member.name === name);
  }

  private note({ packageName, owner, name }: Omit<Remembered, 'digest'>, digest: () => string): void {
    const names = (this.mentioned[packageName] ??= Object.create(null) as Record<string, string>);
    names[owner ? `${owner}.${name}` : name] ??= digest();
  }

  private problemOf({ name, place, isVerbatim }: Mention, lost: Remembered): Problem {
    const siblings = this.siblings.get(`${lost.packageName} ${lost.owner}`) ?? [];
    const candidates = siblings.filter(
      (each) => !this.remembered.get(each.name)?.some(({ owner }) => owner === lost.owner),
    );
    const inItsPlace = siblings.filter((each) => this.digestOf(each, name) === lost.digest);
    const successor = inItsPlace.length === 1 ? inItsPlace[0]!.name : undefined;
    const likely =
      successor ??
      nearest(
        name,
        candidates.map((each) => each.name),
      );
    const was = lost.owner ? `a member of \`${lost.owner}\` in` : 'exported by';
    const advice = successor
      ? ` \`${successor}\` has taken its place.\nUse the new name.`
      : `${likely ? ` Did you mean \`${likely}\`?` : ''}\nUpdate the docs, or put the name back.`;
    return problem('stale-name', place, `\`${name}\` is no longer ${was} ${lost.packageName}.${advice}`, {
      endColumn: place.column + name.length,
      ...(successor && isVerbatim && { correction: replaceName(name, successor, [place]) }),
    });
  }

  /**
   * Stands for a name's signature and for the names beside it that have the same one, if it were called `name`. So a
   * later name has the same digest only if it has that signature, and was not there before.
   */
  private digestOf(subject: PublicName, name: string): string {
    const signature = this.signatureOf(subject);
    const twins = this.siblings
      .get(`${subject.packageName} ${subject.owner}`)!
      .filter((each) => each !== subject && this.signatureOf(each) === signature);
    return hash([signature, name, ...twins.map((each) => each.name).sort()].join()).slice(0, DIGEST_LENGTH);
  }

  private signatureOf(subject: PublicName): string {
    if (!this.signatures.has(subject)) {
      // A type's members are left out, so that a new one changes no line of the baseline.
      const texts = subject.declarations.map(({ name, text }) =>
        text
          .replace(name, '')
          .replace(/\{.*|…$/, '')
          .slice(0, 80),
      );
      this.signatures.set(subject, [...new Set(texts)].sort().join().replace(/\s/g, ''));
    }
    return this.signatures.get(subject)!;
  }
}
