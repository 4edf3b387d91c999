//! The browser's two stores, either of which may be blocked or full.

const PREFIX = "ourc-playground.";

class Store {
  /** Merely asking for a blocked store throws. */
  constructor(private readonly open: () => Storage) {}

  read(key: string): string | null {
    return attempt(() => this.open().getItem(PREFIX + key)) ?? null;
  }

  /** Returns whether the value was kept. If not, the old one stays. */
  write(key: string, value: string): boolean {
    attempt(() => this.open().setItem(PREFIX + key, value));
    return this.read(key) === value;
  }

  /** The same, but leaves nothing rather than a value that is out of date. */
  replace(key: string, value: string): boolean {
    this.remove(key);
    return this.write(key, value);
  }

  remove(key: string): void {
    attempt(() => this.open().removeItem(PREFIX + key));
  }

  keys(start: string): string[] {
    const all = attempt(() => Object.keys(this.open())) ?? [];
    return all
      .filter((key) => key.startsWith(PREFIX + start))
      .map((key) => key.slice(PREFIX.length));
  }
}

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Gives nothing for a value that is missing or damaged. */
export function parseJson(json: string | null): unknown {
  return attempt(() => JSON.parse(json ?? "null"));
}

/** What all tabs share, and what outlasts them. */
export const lasting = new Store(() => localStorage);
/** What this tab alone sees. It outlasts a reload. */
export const ownTab = new Store(() => sessionStorage);

/** Calls `keep` whenever the page may be about to go. */
export function onLeave(keep: () => void): void {
  addEventListener("pagehide", keep);
  document.addEventListener("visibilitychange", keep);
}
