import type { Messages } from "~/platform/i18n/catalogue";

const count = new Intl.NumberFormat("de").format;

export const usage: Messages["usage"] = {
  title: "Nutzung",
  goToPage: "Nutzung ansehen",
  perMonth: (meter, units) => `${meter}: ${count(units)} im Monat`,
  packTitle: (meter, units) => `${meter}: Paket mit ${count(units)}`,
  left: (units) => `${count(units)} übrig`,
  leftOf: (units, whole) => `${count(units)} von ${count(whole)} übrig`,
  allowance: "Kontingent",
  renewsOn: "Erneuert sich am",
  packs: "Pakete",
  noAllowance: "Ihr Tarif enthält hierfür kein monatliches Kontingent.",
  shared: "Diese Zahlen enthalten, was Ihr Team gemeinsam nutzt.",
  owed: (units) =>
    `Weitere ${count(units)} werden von Ihren nächsten Kontingenten abgezogen, weil Sie in einem größeren Tarif mehr verbraucht haben, als Ihrer Zeit darin entspricht.`,
  buy: (units, price) => `${count(units)} weitere für ${price} kaufen`,
  buyMore: "Mehr kaufen",
  aboutPacks: "Sie zahlen einmal. Ein Paket wird nach Ihrem Kontingent verbraucht und verfällt nicht.",
  packStands: "Dieses Paket wurde Ihnen gutgeschrieben.",
  notOnSale: "Dieses Paket wird nicht angeboten.",
  recent: "Letzte Vorgänge",
  activity: "Vorgang",
  noEntries: "Bisher wurde nichts verbraucht oder gekauft.",
  entries: {
    spend: "Verbraucht",
    pack: "Paket gutgeschrieben",
    takeBack: "Paket zurückgenommen",
    overdraft: (units) => `${count(units)} nach dem Wechsel in einen kleineren Tarif übertragen`,
    repayment: "Mit dem Übertrag verrechnet",
  },
  lostWithAccount: (meter, units) => `Der Rest Ihrer Pakete (${meter}: ${count(units)}) verfällt ohne Erstattung.`,
  mail: {
    bought: {
      subject: (pack) => `Ihr Paket steht bereit (${pack})`,
      body: (pack) =>
        `Vielen Dank. „${pack}“ wurde Ihrem Konto gutgeschrieben. Es wird nach Ihrem Kontingent verbraucht und verfällt nicht.`,
    },
    low: {
      subject: (meter, site) => `${meter} bei ${site}: Ihr Guthaben wird knapp`,
      body: (meter, units) => `${meter}: Sie haben noch ${count(units)}.`,
      renews: (date) => `Ihr Kontingent erneuert sich am ${date}.`,
      noSurprise: "Bei null endet die Nutzung. Mehr wird nur berechnet, wenn Sie es selbst kaufen.",
    },
  },
};
