/** The hint that the keyboard has reached. The browser shows the same texts to a mouse, from `title`. */
class Hints {
  shown = $state.raw<{ text: string; anchor: Element } | null>(null);
  private timer?: ReturnType<typeof setTimeout>;

  /** After a pause, so that passing through shows nothing. */
  offer(anchor: Element, text: string | undefined): void {
    this.withdraw();
    if (text) this.timer = setTimeout(() => (this.shown = anchor.isConnected ? { text, anchor } : null), 600);
  }

  withdraw(): void {
    clearTimeout(this.timer);
    this.shown = null;
  }
}

export const hints = new Hints();
