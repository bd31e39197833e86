export { preview, type PreviewOptions } from './preview.js';
