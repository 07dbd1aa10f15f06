import type { Messages } from "~/platform/i18n/catalogue";

export const newsletter: Messages["newsletter"] = {
  form: {
    title: "Terima artikel baru lewat email",
    label: "Email Anda",
    submit: "Terima buletin",
    consent: (site) =>
      `Saya ingin menerima buletin ${site} berisi artikel dan kursus baru. Saya bisa berhenti kapan saja.`,
    tooMany: "Terlalu banyak email konfirmasi yang diminta. Jika Anda sudah menerimanya, gunakan tautan di dalamnya.",
  },
  asked: {
    title: "Periksa email Anda",
    lead: (email) => `Kami mengirim tautan ke ${email}. Buletin mulai dikirim setelah Anda mengonfirmasi di sana.`,
  },
  confirmation: {
    subject: (site) => `Konfirmasikan buletin dari ${site}`,
    body: "Alamat ini didaftarkan untuk buletin kami. Dengan mengonfirmasi, Anda menyatakan:",
    action: "Konfirmasikan alamat saya",
    footnote: (days) =>
      `Tautan berlaku ${days} hari. Jika ini bukan Anda, abaikan email ini dan tidak ada yang berubah.`,
  },
  confirm: {
    title: "Konfirmasikan buletin",
    lead: (email) => `Satu langkah lagi, dan buletin akan dikirim ke ${email}.`,
    submit: "Ya, kirimi saya buletin",
    spentTitle: "Tautan ini tidak berlaku lagi",
    spent: "Tautan sudah dipakai atau kedaluwarsa. Jika Anda belum mengonfirmasi, mintalah tautan baru.",
    doneTitle: "Anda sudah terdaftar",
    done: "Edisi berikutnya akan tiba di kotak masuk Anda. Setiap edisi memuat tautan untuk berhenti.",
  },
  unsubscribe: {
    title: "Berhenti menerima buletin",
    lead: (site) => `Hentikan buletin dari ${site}? Akun dan paket Anda tidak berubah.`,
    submit: "Hentikan buletin",
    doneTitle: "Buletin sudah dihentikan",
    done: "Kami tidak akan mengirimi Anda buletin lagi. Email untuk masuk dan tagihan tetap dikirim.",
    badLink: "Tautan ini tidak lengkap. Gunakan tautan di email, atau matikan buletin di pengaturan Anda.",
  },
  joinAgain: "Daftar lagi",
  suppressed: "Buletin ke alamat ini dihentikan karena ada yang tidak terkirim atau dilaporkan sebagai spam.",
  mail: {
    test: "Uji coba",
    online: "Baca di situs",
    rest: "Artikel ini terlalu panjang untuk satu email.",
    readRest: "Baca selengkapnya",
    seeOnline: "Lihat di situs",
    picture: "Gambar",
    diagram: "Diagram",
    video: "Video",
    audio: "Audio",
    why: (site) => `Anda menerima email ini karena setuju mendapat kabar dari ${site}.`,
  },
};
