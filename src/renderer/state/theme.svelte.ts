import { MediaQuery } from 'svelte/reactivity';
import { palettes, type Palette, type ThemeName } from '../../present/palette';

const STORAGE_KEY = 'theme';
const systemIsDark = new MediaQuery('prefers-color-scheme: dark');

/** Follows the system until the user picks the other theme. */
class Theme {
  private chosen = $state(localStorage.getItem(STORAGE_KEY));
  private readonly system: ThemeName = $derived(systemIsDark.current ? 'dark' : 'light');
  readonly name: ThemeName = $derived(this.chosen === 'dark' || this.chosen === 'light' ? this.chosen : this.system);
  readonly palette: Palette = $derived(palettes[this.name]);
  readonly fontFamily = "'Inter Variable', system-ui, sans-serif";

  toggle(): void {
    const other = this.name === 'dark' ? 'light' : 'dark';
    this.chosen = other === this.system ? 'system' : other;
    localStorage.setItem(STORAGE_KEY, this.chosen);
  }

  applyTo(root: HTMLElement): void {
    root.dataset.theme = this.name;
    for (const [tone, colour] of Object.entries(this.palette)) root.style.setProperty(`--tone-${tone}`, colour);
  }
}

export const theme = new Theme();
