import { type Access, accessFrom } from "~/core/access/access";
import { allFeatures, type Plan, type Plans } from "~/core/access/plans";

// Members who do not exist, for previews and for asking the gate about a picture.

export function memberWithPlan(plans: Plans, { key, features }: Plan): Access {
  const free = accessFrom([], plans, 0);
  return key === free.plan ? free : { ...free, plan: key, features: [...free.features, ...features], memberSince: 0 };
}

export function memberWithEveryPlan(plans: Plans): Access {
  return { ...accessFrom([], plans, 0), features: allFeatures(plans), memberSince: 0 };
}
