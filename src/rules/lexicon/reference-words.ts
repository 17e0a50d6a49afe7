/** What the words before `Id` say about whose id a member holds. */

/** They say which of several references to one type it is: `defaultPlanId`, `parentTaskId`. */
const ROLE_WORD =
  /^(default|current|active|primary|secondary|main|home|base|root|parent|child|sub|super|source|origin|target|destination|from|to|by|for|of|with|on|in|previous|prev|next|last|latest|first|second|initial|old|new|left|right|start|end|billing|shipping|delivery|pickup|fallback|backup|favou?rite|preferred|dependent|owning|winning|losing|away|other|reply|draft|cover|debit|credit|add)$/;

const PERSON_WORD =
  /^(owner|author|creator|editor|updater|modifier|assignee|assigner|reporter|reviewer|approver|requester|requestor|inviter|invitee|referrer|sender|receiver|recipient|uploader|submitter|moderator|admin|administrator|actor|host|organi[sz]er|manager|supervisor|mentor|follower|followee|following|friend|buyer|seller|grantee|grantor|voter|teacher|instructor|member)$/;

/** They say that another system gave the id. */
const FOREIGN_WORD =
  /^(external|ext|remote|foreign|provider|vendor|partner|third|upstream|legacy|original|imported|connected|federated|hashed|encrypted|public|anonymous|client|oauth|sso|saml|scim|ldap|crm|erp|stripe|paypal|paddle|adyen|braintree|shopify|github|gitlab|bitbucket|google|apple|facebook|twitter|microsoft|azure|aws|slack|discord|telegram|clerk|auth0|okta|cognito|firebase|supabase|salesforce|hubspot|zendesk|intercom|twilio|vercel|jira)$/;

/** Protocols and other systems have ids of these, whatever tables a model has. */
const OUTSIDE_NOUN =
  /^(provider|client|session|request|trace|span|correlation|event|message|transaction|credential|device|token|key|entity|object|resource|record|reference|item|target|source|subject|account|customer|price|job|instance|connection|installation|app|application|log)$/;

/** The entities that someone's role refers to. */
export const PEOPLE: readonly string[] = ["user", "employee", "person", "staff"];

/** By itself it names another row of the same table. */
const KIN =
  /^(parent|root|previous|prev|next|predecessor|successor|(in)?replyto|(forked|copied|cloned|duplicated)from|duplicateof|mergedinto|(replaced|superseded)by)$/;

/** What people do to a row. `delayedBy` and `sortedBy` name no one. */
const DEED =
  /^(created|updated|modified|edited|deleted|added|uploaded|submitted|requested|approved|reviewed|resolved|invited|assigned|owned)$/;

const FULL_NAMES: ReadonlyMap<string, readonly string[]> = new Map([
  ["org", ["organization", "organisation"]],
  ["repo", ["repository"]],
  ["env", ["environment"]],
  ["dept", ["department"]],
  ["acct", ["account"]],
  ["addr", ["address"]],
  ["doc", ["document"]],
]);

export function fullNamesOf(abbreviation: string): readonly string[] {
  return FULL_NAMES.get(abbreviation) ?? [];
}

/** `createdBy`. */
export function isDoneBy(words: readonly string[]): boolean {
  return words.at(-1) === "by" && DEED.test(words.at(-2) ?? "");
}

export function isRoleWord(word: string): boolean {
  return ROLE_WORD.test(word) || PERSON_WORD.test(word) || /^.{3,}ed$/.test(word);
}

/** `owner` and `created by`. */
export function namesPerson(words: readonly string[]): boolean {
  const last = words.at(-1) ?? "";
  return PERSON_WORD.test(last) || (words.length > 1 && (last === "by" || words.join("") === "assignedto"));
}

export function isForeignWord(word: string): boolean {
  return FOREIGN_WORD.test(word);
}

export function isOutsideNoun(noun: string): boolean {
  return OUTSIDE_NOUN.test(noun);
}

export function namesOwnKind(words: readonly string[]): boolean {
  return KIN.test(words.join(""));
}
