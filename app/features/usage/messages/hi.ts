import type { Messages } from "~/platform/i18n/catalogue";

const count = new Intl.NumberFormat("hi").format;

export const usage: Messages["usage"] = {
  title: "उपयोग",
  goToPage: "अपना उपयोग देखें",
  perMonth: (meter, units) => `${meter}: हर महीने ${count(units)}`,
  packTitle: (meter, units) => `${meter}: ${count(units)} का पैक`,
  left: (units) => `${count(units)} बाकी`,
  leftOf: (units, whole) => `${count(whole)} में से ${count(units)} बाकी`,
  allowance: "मासिक कोटा",
  renewsOn: "रिन्यू होने की तारीख",
  packs: "पैक",
  noAllowance: "आपके प्लान में इसका कोई मासिक कोटा नहीं है।",
  shared: "इन आँकड़ों में आपकी टीम का साझा हिस्सा शामिल है।",
  owed: (units) => `आपके अगले कोटों में से ${count(units)} और घटेंगे, क्योंकि बड़े प्लान पर आपने अपने समय के हिस्से से ज़्यादा इस्तेमाल किया।`,
  buy: (units, price) => `${price} में ${count(units)} और खरीदें`,
  buyMore: "और खरीदें",
  aboutPacks: "भुगतान एक ही बार होता है। पैक आपके कोटे के बाद इस्तेमाल होता है और कभी एक्सपायर नहीं होता।",
  packStands: "यह पैक आपके खाते में जोड़ दिया गया।",
  notOnSale: "यह पैक बिक्री पर नहीं है।",
  recent: "हाल की गतिविधि",
  activity: "गतिविधि",
  noEntries: "अभी तक कुछ इस्तेमाल या खरीदा नहीं गया है।",
  entries: {
    spend: "इस्तेमाल हुआ",
    pack: "पैक जोड़ा गया",
    takeBack: "पैक वापस लिया गया",
    overdraft: (units) => `छोटे प्लान पर जाने के बाद ${count(units)} आगे ले जाए गए`,
    repayment: "आगे ले जाए गए उपयोग में समायोजित",
  },
  lostWithAccount: (meter, units) => `आपके पैक में जो बचा है (${meter}: ${count(units)}), वह बिना रिफ़ंड के चला जाएगा।`,
  mail: {
    bought: {
      subject: (pack) => `आपका पैक तैयार है (${pack})`,
      body: (pack) =>
        `धन्यवाद। “${pack}” आपके खाते में जोड़ दिया गया है। यह आपके कोटे के बाद इस्तेमाल होगा और कभी एक्सपायर नहीं होगा।`,
    },
    low: {
      subject: (meter, site) => `${site} पर ${meter}: अब कम बचे हैं`,
      body: (meter, units) => `${meter}: आपके पास ${count(units)} बाकी हैं।`,
      renews: (date) => `आपका कोटा ${date} को रिन्यू होगा।`,
      noSurprise: "शून्य पर उपयोग रुक जाता है। जब तक आप खुद न खरीदें, कोई अतिरिक्त शुल्क नहीं लगता।",
    },
  },
};
