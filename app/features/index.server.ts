// The features that have joined the core. Each export must be a `Feature`.
export { accountFeature } from "./account/feature.server";
export { apiFeature } from "./api/feature.server";
export { consoleFeature } from "./console/feature.server";
export { giftsFeature } from "./gifts/feature.server";
export { importFeature } from "./import/feature.server";
export { legalFeature } from "./legal/feature.server";
export { newsletterFeature } from "./newsletter/feature.server";
export { offersFeature } from "./offers/feature.server";
export { reviewsFeature } from "./reviews/feature.server";
export { teamsFeature } from "./teams/feature.server";
export { usageFeature } from "./usage/feature.server";
