import type { Messages } from "~/platform/i18n/catalogue";

export const gifts: Messages["gifts"] = {
  title: "Geschenke",
  goToPage: "Zu Ihren Geschenken",
  heading: "Einen Tarif verschenken",
  fromPricing: "Einen Tarif verschenken",
  lead: "Sie zahlen einmal und erhalten einen Link zum Weitergeben.",
  terms:
    "Der Link lässt sich einmal einlösen und verfällt nicht. Die geschenkte Zeit beginnt mit dem Einlösen und verlängert sich nie.",
  length: { month: (plan) => `${plan} für einen Monat`, year: (plan) => `${plan} für ein Jahr` },
  giftTitle: (gift) => `Geschenk: ${gift}`,
  give: { month: (price) => `Einen Monat für ${price} schenken`, year: (price) => `Ein Jahr für ${price} schenken` },
  bought: {
    waiting: "Noch nicht eingelöst",
    claimed: "Eingelöst",
    passItOn:
      "Geben Sie den Link weiter oder lassen Sie ihn von uns versenden. Wer ihn hat, kann das Geschenk einlösen.",
    claimedOn: (date) => `Dieses Geschenk wurde am ${date} eingelöst.`,
    link: "Link zum Geschenk",
    address: "E-Mail-Adresse der beschenkten Person",
    mail: "Geschenk senden",
    mailed: "Das Geschenk ist per E-Mail unterwegs.",
  },
  problems: {
    badAddress: "Das sieht nicht nach einer E-Mail-Adresse aus.",
    tooMany: "An diese Adresse gingen heute schon mehrere Geschenke. Sie können den Link selbst weitergeben.",
    notMailable: "Dieses Geschenk lässt sich nicht mehr versenden.",
  },
  claim: {
    title: "Ein Geschenk für Sie",
    action: "Geschenk einlösen",
    signIn: "Zum Einlösen anmelden",
    goesTo: (email) => `Es geht an das Konto von ${email} und beginnt sofort.`,
    unknown: "Dieses Geschenk gibt es nicht. Bitte prüfen Sie, ob der Link vollständig ist.",
    unavailable:
      "Das Geschenk lässt sich gerade leider nicht einlösen. Es bleibt Ihnen erhalten. Bitte versuchen Sie es in einigen Minuten erneut.",
    obstacles: {
      yours: "Sie haben dieses Geschenk eingelöst.",
      claimed: "Dieses Geschenk wurde bereits eingelöst.",
      unpaid:
        "Dieses Geschenk ruht, bis seine Zahlung geklärt ist. Bewahren Sie den Link auf und versuchen Sie es später erneut.",
      withdrawn: "Dieses Geschenk ist beendet, weil seine Zahlung zurückgenommen wurde oder nicht eingegangen ist.",
      subscribed:
        "Sie haben ein Abonnement, und das Geschenk liefe daneben ab. Bewahren Sie diesen Link für später auf: Er verfällt nicht. Um ihn zu nutzen, kündigen Sie auf Ihrer Abrechnungsseite und lösen ihn ein, sobald Ihr Abonnement beendet ist.",
      hasPlan:
        "Sie haben diesen oder einen höheren Tarif bereits, die geschenkte Zeit ginge jetzt also verloren. Bewahren Sie diesen Link für später auf: Er verfällt nicht. Lösen Sie ihn ein, sobald Ihr jetziger Zugang endet.",
    },
  },
  loss: {
    running: "Das eingelöste Geschenk endet und lässt sich nicht erneut einlösen.",
    waiting:
      "Geschenke, die Sie gekauft haben, bleiben einlösbar. Speichern Sie vorher die Links, denn Sie sehen sie danach nicht mehr.",
  },
  mail: {
    bought: {
      subject: (title) => `Ihr Geschenk ist bereit (${title})`,
      body: "Vielen Dank. Geben Sie diesen Link weiter oder lassen Sie ihn von Ihrer Geschenkeseite aus versenden:",
    },
    given: {
      subject: (site) => `Ein Geschenk für Sie bei ${site}`,
      body: (buyer, gift, site) => `${buyer} schenkt Ihnen ${gift} bei ${site}. Sie brauchen keine Karte.`,
      action: "Geschenk ansehen",
      footnote: "Wenn Sie es nicht möchten, müssen Sie nichts tun. Wir haben Ihre Adresse in keine Liste aufgenommen.",
    },
    ending: {
      subject: (site) => `Ihr Geschenk bei ${site} endet bald`,
      body: (plan, date) =>
        `Ihr Geschenk (${plan}) endet am ${date}. Es verlängert sich nicht, und dafür wird nichts berechnet.`,
      toStay:
        "Wenn Sie bleiben möchten, abonnieren Sie jetzt denselben Tarif. Sie zahlen erst, wenn das Geschenk endet.",
    },
    back: {
      subject: (site) => `Ihr Geschenk bei ${site} gilt wieder`,
      body: (plan, date) =>
        `Die Anfechtung der Zahlung ist geklärt, und Sie haben ${plan} wieder bis zum ${date}. Das Geschenk verlängert sich nicht.`,
    },
    ended: {
      subject: (site) => `Ihr Geschenk bei ${site} ist beendet`,
      body: (plan) => `Ihr Geschenk (${plan}) endet vorzeitig, weil seine Zahlung erstattet oder angefochten wurde.`,
    },
  },
};
