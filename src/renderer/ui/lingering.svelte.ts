const PATIENCE_MS = 70;

/**
 * In a component's script: true once `condition` has held for a moment. Most answers come sooner,
 * and dimming a map or a table for them would only flicker, and cost a frame.
 */
export function lingering(
  condition: () => boolean | undefined,
  patienceMs = PATIENCE_MS,
): { readonly current: boolean } {
  const holds = $derived(condition() ?? false);
  let hasLasted = $state(false);
  $effect(() => {
    hasLasted = false;
    if (!holds) return;
    const timer = setTimeout(() => (hasLasted = true), patienceMs);
    return () => clearTimeout(timer);
  });
  return {
    get current() {
      return holds && hasLasted;
    },
  };
}
