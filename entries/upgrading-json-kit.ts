// The JSON kit as it is exported. Whoever imports it also gets what turns the raw RTF of version 1 into the model's parts.
// That needs RTF's reader, so a pane, which has the kit for its clipboard, does not import this module.
import { upgradeRtfData } from '../core/formats/rtf/upgrade/upgrade.js';
import { upgrades } from '../core/model/formats.js';
import { FETCHES_PIECES } from '../core/pieces.js';
import { JsonEditorKit as Kit } from '../core/kits/json-editor-kit.js';

function withUpgrades(): typeof Kit {
  // With pieces, the reader asks for RTF's when a file needs it.
  if (!FETCHES_PIECES) upgrades.add(upgradeRtfData);
  return Kit;
}

/** The own format, which saves everything that a document holds. */
export const JsonEditorKit = /* @__PURE__ */ withUpgrades();
export type JsonEditorKit = Kit;
