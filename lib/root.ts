import { openRoot } from './root/open-root.js';
import type { Root } from './root/public.js';

export { openRoot, type Root };

const members = { openRoot };

export default members;
