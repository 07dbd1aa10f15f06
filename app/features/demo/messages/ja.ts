import type { Messages } from "~/platform/i18n/catalogue";

export const demo: Messages["demo"] = {
  title: "デモの操作",
  banner: (date) => `デモ：実際の請求やメール送信は行われません。デモ内の日付は${date}です。`,
  open: "受信箱と時計",
  lead: "サイトが送るメールを読んだり、時計を進めたりできます。お支払いにはカード番号 4242 4242 4242 4242 をお使いください。",
  mailStaysHere: "デモでは、メールはこのコンピューターの外へ送信されません。",
  openMailbox: "受信箱を開く",
  mailbox: "受信箱",
  noMail: "メールはまだありません。ログインすると、最初のメールがここに届きます。",
  time: "時計",
  now: (time) => `サイトとシミュレーターの現在時刻は${time}です。`,
  steps: { day: "1日進める", week: "1週間進める", month: "1か月進める", year: "1年進める" },
  owner: "運営者コンソール",
  ownerLead: "売上、会員、対応が必要な項目を、運営者の視点で確認できます。",
  signInAsOwner: "運営者としてログイン",
  newsletter: "ニュースレター",
  newsletterLead:
    "ホームページで登録してから、運営者としてコンソールの「Newsletter」タブで記事を送信すると、この受信箱で読めます。",
  openMail: "単独で開く",
  renewals: "更新",
  noCustomer: "ご契約後は、ここで更新時のお支払いを失敗させることができます。",
  paying: "次回更新時のお支払いは成功します。",
  failing: "次回更新時のお支払いは失敗します。時計を進めて確認し、「今すぐ支払う」から復旧してください。",
  makeFail: "次回の更新を失敗させる",
  letPay: "成功させる",
};
