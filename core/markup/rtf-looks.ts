export { genericFamily } from '../model/formats.js';
