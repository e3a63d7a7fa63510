export * from '../../markup/quirks.js';
