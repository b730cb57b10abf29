import '@fontsource-variable/inter/wght.css';
import './styles/tokens.css';
import './styles/base.css';
import { mount } from 'svelte';
import { registerActions, type Action } from './actions/registry';
import App from './App.svelte';
import { viewActions } from './frame/view-switching';
import { registerViews, type View } from './state/views';

registerViews(Object.values(import.meta.glob<View>('./views/*/view.ts', { eager: true, import: 'view' })));
registerActions(
  Object.values(import.meta.glob<Action[]>('./**/actions.ts', { eager: true, import: 'actions' })).flat(),
);
registerActions(viewActions());

mount(App, { target: document.getElementById('app')! });
