import { BUYING_STEPS } from "./buying-steps";
import { checkAccess, FINAL_CHECKS } from "./checks";
import { DEBT_STEPS } from "./debt-steps";
import { DISPUTE_STEPS } from "./dispute-steps";
import { FORM_STEPS } from "./form-steps";
import { PLAN_STEPS } from "./plan-steps";
import { SHARING_STEPS } from "./sharing-steps";
import { TROUBLE_STEPS } from "./trouble-steps";
import { WARE_STEPS } from "./ware-steps";
import { openWorld, SKIPPED, TICK, type World } from "./world";

const STEPS = {
  ...BUYING_STEPS,
  ...PLAN_STEPS,
  ...DEBT_STEPS,
  ...DISPUTE_STEPS,
  ...SHARING_STEPS,
  ...TROUBLE_STEPS,
  ...FORM_STEPS,
  ...WARE_STEPS,
};
const WAITS_FOR_SYNCS = ["subscribe", "buyKit", "buyPack", "buyGift", "restart"];
const REAL_TIME_PER_STEP = 3000;

/** Plays a history on a new site, throws where the site and the model part, and returns the kinds of step taken. */
export async function play({ steps, ...setting }) {
  const world = await openWorld(setting);
  const taken: string[] = [];
  try {
    for (const step of steps) {
      const stripeActs = world.nextDue <= world.now + TICK;
      await world.advance(TICK);
      world.rig.elapse(REAL_TIME_PER_STEP);
      if (stripeActs) await letSiteWork(world);
      if (WAITS_FOR_SYNCS.includes(step.kind)) world.endStall();
      if ((await STEPS[step.kind](world, step)) === SKIPPED) continue;
      taken.push(step.kind);
      world.catchUp();
      await letSiteWork(world);
      if (world.troubles.size === 0) await checkAccess(world);
    }
    await world.settle();
    for (const check of FINAL_CHECKS) await check(world);
    return taken;
  } finally {
    world.endStall();
    await world.rig.close();
  }
}

async function letSiteWork(world: World) {
  if (world.stall?.isWaiting) world.endStall();
  const { stall, rig, troubles } = world;
  if (stall) stall.isWaiting = await Promise.race([stall.reached.then(() => true), rig.drain().then(() => false)]);
  else if (!troubles.has("rushed")) await rig.drain();
  if (troubles.size === 0) world.hear();
}
