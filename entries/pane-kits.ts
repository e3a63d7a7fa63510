// The kits that every pane needs, for its content and its clipboard.
import './html.js';
import './lazy-kits.js';
import './json.js';
