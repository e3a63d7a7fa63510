export * from '../../markup/page-sheets.js';
