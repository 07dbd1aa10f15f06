import type { Messages } from "~/platform/i18n/catalogue";

const count = new Intl.NumberFormat("id").format;

export const usage: Messages["usage"] = {
  title: "Pemakaian",
  goToPage: "Lihat pemakaian",
  perMonth: (meter, units) => `${meter}: ${count(units)} per bulan`,
  packTitle: (meter, units) => `${meter}: kuota tambahan ${count(units)}`,
  left: (units) => `Sisa ${count(units)}`,
  leftOf: (units, whole) => `Sisa ${count(units)} dari ${count(whole)}`,
  allowance: "Kuota bulanan",
  renewsOn: "Diperbarui pada",
  packs: "Kuota tambahan",
  noAllowance: "Paket Anda tidak memiliki kuota bulanan untuk ini.",
  shared: "Angka ini mencakup kuota yang dipakai bersama tim Anda.",
  owed: (units) =>
    `${count(units)} lagi akan dipotong dari kuota bulanan berikutnya, karena pemakaian Anda pada paket lebih besar melebihi bagian waktu Anda di paket itu.`,
  buy: (units, price) => `Beli ${count(units)} lagi seharga ${price}`,
  buyMore: "Beli lagi",
  aboutPacks: "Anda membayar sekali. Kuota tambahan dipakai setelah kuota bulanan, dan tidak kedaluwarsa.",
  packStands: "Kuota tambahan ini sudah masuk ke akun Anda.",
  notOnSale: "Kuota tambahan itu tidak dijual.",
  recent: "Aktivitas terbaru",
  activity: "Aktivitas",
  noEntries: "Belum ada yang dipakai atau dibeli.",
  entries: {
    spend: "Dipakai",
    pack: "Kuota tambahan masuk",
    takeBack: "Kuota tambahan ditarik",
    overdraft: (units) => `${count(units)} dibawa ke bulan berikutnya setelah pindah ke paket lebih kecil`,
    repayment: "Diperhitungkan dengan pemakaian yang dibawa",
  },
  lostWithAccount: (meter, units) =>
    `Sisa kuota tambahan Anda (${meter}: ${count(units)}) hangus tanpa pengembalian dana.`,
  mail: {
    bought: {
      subject: (pack) => `Kuota Anda siap dipakai (${pack})`,
      body: (pack) =>
        `Terima kasih. “${pack}” sudah masuk ke akun Anda. Kuota ini dipakai setelah kuota bulanan, dan tidak kedaluwarsa.`,
    },
    low: {
      subject: (meter, site) => `${meter} di ${site}: kuota Anda hampir habis`,
      body: (meter, units) => `${meter}: sisa kuota Anda ${count(units)}.`,
      renews: (date) => `Kuota bulanan Anda diperbarui pada ${date}.`,
      noSurprise: "Pemakaian berhenti saat kuota habis. Anda tidak dikenai biaya tambahan kecuali membelinya sendiri.",
    },
  },
};
