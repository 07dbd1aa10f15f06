import type { Messages } from "~/platform/i18n/catalogue";

const count = new Intl.NumberFormat("ja").format;

export const usage: Messages["usage"] = {
  title: "利用状況",
  goToPage: "利用状況を見る",
  perMonth: (meter, units) => `${meter}：毎月${count(units)}`,
  packTitle: (meter, units) => `${meter}：追加パック（${count(units)}）`,
  left: (units) => `残り${count(units)}`,
  leftOf: (units, whole) => `残り${count(units)}／${count(whole)}`,
  allowance: "月間枠",
  renewsOn: "次回の更新日",
  packs: "パック",
  noAllowance: "現在のプランには、この月間枠がありません。",
  shared: "チームで共有している分を含みます。",
  owed: (units) =>
    `上位プランのご利用期間に見合う量を超えて使われたため、${count(units)}が今後の月間枠から差し引かれます。`,
  buy: (units, price) => `${count(units)}を${price}で追加購入`,
  buyMore: "追加購入する",
  aboutPacks: "お支払いは1回限りです。パックは月間枠の後に使われ、有効期限はありません。",
  packStands: "このパックは残量に追加されました。",
  notOnSale: "そのパックは販売されていません。",
  recent: "最近の履歴",
  activity: "内容",
  noEntries: "ご利用やご購入はまだありません。",
  entries: {
    spend: "利用",
    pack: "パックの追加",
    takeBack: "パックの取り消し",
    overdraft: (units) => `下位プランへの変更により${count(units)}を繰り越し`,
    repayment: "繰り越し分と相殺",
  },
  lostWithAccount: (meter, units) => `パックの残り（${meter}：${count(units)}）は失われ、返金はありません。`,
  mail: {
    bought: {
      subject: (pack) => `「${pack}」をご利用いただけます`,
      body: (pack) =>
        `ありがとうございます。「${pack}」をアカウントに追加しました。月間枠の後に使われ、有効期限はありません。`,
    },
    low: {
      subject: (meter, site) => `【${site}】${meter}の残りが少なくなりました`,
      body: (meter, units) => `${meter}の残りは${count(units)}です。`,
      renews: (date) => `月間枠は${date}に更新されます。`,
      noSurprise: "残りがなくなると利用は止まります。ご自身で購入されない限り、追加の請求はありません。",
    },
  },
};
