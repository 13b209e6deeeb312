/** An object of TypeScript 7's API. That has no types here, since its package is the user's, and 7.0 and 7.1 differ. */
export type Remote = Readonly<Record<string, unknown>>;

export const call = (target: Remote, method: string, ...args: unknown[]): unknown =>
  (target[method] as (...args: unknown[]) => unknown).apply(target, args);

/** Gives a class properties that are worked out at their first use, since each may cost a round trip. */
export function defineLazily<Self extends object>(
  prototype: Self,
  getters: Readonly<Record<string, (self: Self) => unknown>>,
): void {
  for (const [name, compute] of Object.entries(getters)) {
    Object.defineProperty(prototype, name, {
      configurable: true,
      get(this: Self) {
        const value = compute(this);
        Object.defineProperty(this, name, { value });
        return value;
      },
    });
  }
}
