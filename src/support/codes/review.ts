import type { Catalogue } from "./catalogue.js";

export const CODES: Catalogue = {
  review: {
    "port-unavailable": ["error", "`--port` is taken or not allowed."],
    "config-changed": ["error", "The config changed on disk, so Save wrote nothing."],
    "review-outdated": ["error", "Another tab changed the answers after the diff was shown."],
    refused: ["error", "A request lacks the token, is from elsewhere, or is malformed."],
    stopped: ["error", "The page cannot reach the command any more."],
  },
};
