import type { Messages } from "~/platform/i18n/catalogue";

export const demo: Messages["demo"] = {
  title: "Panel demo",
  banner: (date) => `Demo: tanpa uang atau email sungguhan. Di sini sekarang tanggal ${date}.`,
  open: "Kotak masuk dan jam",
  lead: "Baca email yang dikirim situs ini, dan majukan jamnya. Bayar dengan kartu 4242 4242 4242 4242.",
  mailStaysHere: "Dalam demo, email tetap berada di komputer ini.",
  openMailbox: "Buka kotak masuk",
  mailbox: "Kotak masuk",
  noMail: "Belum ada email. Silakan masuk, dan email pertama akan muncul di sini.",
  time: "Jam",
  now: (time) => `Bagi situs dan simulator, sekarang ${time}.`,
  steps: { day: "Maju sehari", week: "Maju seminggu", month: "Maju sebulan", year: "Maju setahun" },
  owner: "Konsol pemilik",
  ownerLead: "Lihat situs dari sisi pemiliknya: pendapatan, anggota, dan hal yang perlu ditangani.",
  signInAsOwner: "Masuk sebagai pemilik",
  selling: "Penawaran, hadiah, dan pemakaian",
  sellingLead: "Buka tautan berdiskon, hadiahkan paket, atau pakai kuota seperti yang dilakukan aplikasi pemilik.",
  tryOffer: "Coba penawaran",
  giveGift: "Hadiahkan paket",
  spend: (meter, units) => `${meter}: pakai ${units}`,
  newsletter: "Buletin",
  newsletterLead:
    "Daftarlah di beranda. Lalu, sebagai pemilik, kirim sebuah artikel dari tab “Newsletter” di konsol, dan baca di kotak masuk ini.",
  openMail: "Buka tersendiri",
  renewals: "Perpanjangan",
  noCustomer: "Setelah berlangganan, Anda dapat menggagalkan perpanjangan di sini.",
  paying: "Perpanjangan Anda berikutnya akan berhasil dibayar.",
  failing:
    "Perpanjangan Anda berikutnya akan gagal. Majukan jam untuk melihatnya, lalu pilih “Bayar sekarang” untuk memulihkannya.",
  makeFail: "Gagalkan perpanjangan berikutnya",
  letPay: "Biarkan berhasil",
};
