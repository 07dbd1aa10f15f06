import type { Migration } from "kysely";
import * as identity from "./001-identity";
import * as access from "./002-access";
import * as billing from "./003-billing";
import * as work from "./004-work";
import * as progress from "./005-progress";
import * as teams from "./006-teams";
import * as reviews from "./007-reviews";
import * as purchases from "./008-purchases";
import * as api from "./009-api";
import * as ownerConsole from "./010-console";
import * as imports from "./011-import";
import * as account from "./012-account";
import * as secondFactor from "./013-second-factor";
import * as chosenLanguage from "./014-chosen-language";
import * as stranded from "./015-stranded";
import * as debts from "./016-debts";
import * as siteState from "./017-site-state";
import * as signIn from "./018-sign-in";
import * as addresses from "./019-addresses";
import * as legal from "./020-legal";
import * as selling from "./021-selling";
import * as newsletter from "./022-newsletter";

/** Applied in the order of their names. A released migration is never edited: add another. */
export const MIGRATIONS: Record<string, Migration> = {
  "001-identity": identity,
  "002-access": access,
  "003-billing": billing,
  "004-work": work,
  "005-progress": progress,
  "006-teams": teams,
  "007-reviews": reviews,
  "008-purchases": purchases,
  "009-api": api,
  "010-console": ownerConsole,
  "011-import": imports,
  "012-account": account,
  "013-second-factor": secondFactor,
  "014-chosen-language": chosenLanguage,
  "015-stranded": stranded,
  "016-debts": debts,
  "017-site-state": siteState,
  "018-sign-in": signIn,
  "019-addresses": addresses,
  "020-legal": legal,
  "021-selling": selling,
  "022-newsletter": newsletter,
};
