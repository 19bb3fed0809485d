import { openRoot, type Root } from './root/open-root.js';

export { openRoot, type Root };

const members = { openRoot };

export default members;
