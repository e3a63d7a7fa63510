import { createApp, createSSRApp } from 'vue';
import App from './App.vue';

export const start = (target) => void (target.hasChildNodes() ? createSSRApp : createApp)(App).mount(target);
