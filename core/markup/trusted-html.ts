interface Policy {
  createHTML(source: string): string;
}

const POLICY = Symbol.for('editorkit.policy');
const scope = globalThis as typeof globalThis & {
  /** On the global object, because a second copy of this script may not make a policy of the same name. */
  [POLICY]?: Policy;
  trustedTypes?: { createPolicy(name: string, rules: Policy): Policy };
};

/** Passes markup through the library's one Trusted Types policy, which is made on first use. */
export function trustedHtml(source: string): string {
  const plain: Policy = { createHTML: (text) => text };
  try {
    scope[POLICY] ??= scope.trustedTypes?.createPolicy('editorkit', plain) ?? plain;
  } catch {
    // The page lists other policies only. Its default policy, if it needs one, decides.
    scope[POLICY] = plain;
  }
  return scope[POLICY].createHTML(source);
}
