import { flushSync, hydrate, mount } from 'svelte';
import App from './App.svelte';

export function start(target) {
  (target.hasChildNodes() ? hydrate : mount)(App, { target });
  flushSync();
}
