import { createFetch, type Fetch } from './web/create-fetch.js';
import { web } from './web/handler.js';

export { createFetch, web, type Fetch };

/** The global `fetch`, which also reads `file:` URLs. Never give it an untrusted URL. {@references} */
export const fetch: Fetch = createFetch();

const members = { createFetch, fetch, web };

export default members;
